// The edits of one slide, for every section that sets wiz beside Vite and the floor.
import { median, percentile } from '../measure/lab.mjs';
import { floor, vite, wiz } from '../measure/servers.mjs';
import { SLIDE_EDITS } from '../projects/deck.mjs';
import { ownSlide } from '../projects/own-slide.mjs';
import { atMost } from '../report/goals.mjs';

/** Nearly all of this edit's time is Vue's own, in any server. */
const WITHOUT_GOAL = 'hook';

/** `subjects` begin with wiz and Vite, and end with the floor. */
export async function slideEdits(lab, subjects) {
  const result = { medians: [], slowest: [], goals: [] };
  for (const [kind, label] of Object.entries(SLIDE_EDITS)) {
    const samples = await lab.sampleEdits(subjects.map((subject) => [subject, kind]));
    const values = samples.map(median);
    result.medians.push({ label, unit: 'ms', values });
    const tails = samples.map((times) => percentile(times, 95));
    result.slowest.push({ label: `${label}, 95th percentile`, unit: 'ms', values: tails, isDetail: true });
    if (kind === WITHOUT_GOAL) continue;
    result.goals.push(
      atMost(`${label} against Vite`, values[0] / values[1], 1 / 5, 'times'),
      atMost(`${label} against the floor`, values[0] / values.at(-1), 2, 'times'),
    );
  }
  return result;
}

export async function ownSlideEdits(lab, folder, id) {
  const project = ownSlide(folder, id);
  const servers = [wiz(lab.binary, [], { mayFindErrors: true }), vite, floor];
  const subjects = servers.map((server) => lab.subject(server, project));
  await lab.warmUp([subjects[1], ...subjects]);
  const { medians, slowest, goals } = await slideEdits(lab, subjects);
  return { title: `The slide ${id}`, columns: servers.map(({ name }) => name), rows: [...medians, ...slowest], goals };
}

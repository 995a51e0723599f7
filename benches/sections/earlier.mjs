// This binary beside an earlier one, to see whether a change has cost speed.
import { wiz } from '../measure/servers.mjs';
import { deck, SLIDE_EDITS } from '../projects/deck.mjs';
import { atMost } from '../report/goals.mjs';

const MOST_ALLOWED = 1.1;

export async function againstEarlier(lab, earlierBinary) {
  const project = deck(50);
  const servers = [wiz(lab.binary), { ...wiz(earlierBinary), name: 'Earlier' }];
  const subjects = servers.map((server) => lab.subject(server, project));
  const { start } = await lab.timeStarts(subjects);
  const rows = [{ label: 'Start to first slide', unit: 'ms', values: start }];
  for (const [kind, label] of Object.entries(SLIDE_EDITS)) {
    // One kind of edit warms up the code for another, and not alike in both.
    await lab.warmUp(subjects);
    rows.push({ label, unit: 'ms', values: await lab.timeEdits(subjects.map((subject) => [subject, kind])) });
  }
  return {
    title: '50 slides, against an earlier wiz',
    columns: servers.map(({ name }) => name),
    rows,
    goals: rows.map(({ label, values: [now, earlier] }) => atMost(label, now / earlier, MOST_ALLOWED, 'times')),
  };
}

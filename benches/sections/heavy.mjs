// A save should cost what it changed, whatever stands beside it.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { interleave, median } from '../measure/lab.mjs';
import { wiz } from '../measure/servers.mjs';
import { deck } from '../projects/deck.mjs';
import { deckWithLibrary, emailInScenarios, withBootstrap } from '../projects/heavy.mjs';
import { atMost, under } from '../report/goals.mjs';

const MODULES = 1000;

export async function besideLibrary(lab) {
  const subjects = [deck(5), deckWithLibrary(MODULES)].map((project) => lab.subject(wiz(lab.binary), project));
  await lab.warmUp(subjects);
  const whole = await lab.timeEdits(subjects.map((subject) => [subject, 'text']));
  const inServer = [];
  for (const { url } of subjects) {
    const saves = await (await fetch(`${url}/__wiz/api/changes`)).json();
    inServer.push(median(saves.map(({ ms }) => ms * 1000)));
  }
  return {
    title: `A slide that imports a library of ${MODULES.toLocaleString('en')} modules`,
    columns: ['Without it', 'With it'],
    rows: [
      { label: 'Text edit', unit: 'ms', values: whole },
      { label: "The server's part", unit: 'µs', values: inServer },
    ],
    goals: [atMost("The server's part, against the plain one", inServer[1] / inServer[0], 2, 'times')],
  };
}

export async function manyScenarios(lab) {
  const projects = [emailInScenarios({ languages: 1, themes: 0 }), emailInScenarios({ languages: 20, themes: 5 })];
  const subjects = projects.map((project) => lab.subject(wiz(lab.binary), project));
  await lab.warmUp(subjects);
  // An edit ends only when the check that follows it has.
  const cpuOfEdit = (subject) => async () => {
    const before = await subject.cpuTime();
    await subject.edit('text');
    return (await subject.cpuTime()) - before;
  };
  const timeOfCheck = (subject) => async () => {
    const began = performance.now();
    await promisify(execFile)(lab.binary, ['check'], { cwd: subject.root });
    return performance.now() - began;
  };
  const cpu = (await interleave(lab.starts, subjects.map(cpuOfEdit))).map(median);
  const check = (await interleave(lab.starts, subjects.map(timeOfCheck))).map(median);
  return {
    title: 'A two-line email for 30 countries and three target systems',
    columns: ['One language', '20 languages, five themes'],
    rows: [
      { label: "The server's CPU for a text edit", unit: 'ms', values: cpu },
      { label: '`wiz check`', unit: 'ms', values: check },
    ],
    goals: [under('CPU for an edit', Math.max(...cpu), 500, 'ms'), under('`wiz check`', check[1], 3000, 'ms')],
  };
}

export async function besideBootstrap(lab) {
  const subjects = [false, true].map((ownBlock) => lab.subject(wiz(lab.binary), withBootstrap({ ownBlock })));
  await lab.warmUp(subjects);
  const times = await lab.timeEdits(subjects.map((subject) => [subject, 'style']));
  return {
    title: "A component that imports Bootstrap's Sass",
    columns: ['In the block that imports it', 'In a block of its own'],
    rows: [{ label: 'Style edit', unit: 'ms', values: times }],
    goals: [atMost('A block of its own, against the shared one', times[1] / times[0], 1 / 10, 'times')],
  };
}

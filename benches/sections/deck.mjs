import { setTimeout as sleep } from 'node:timers/promises';
import { expectChange, shownAt } from '../measure/probe.mjs';
import { floor, rsbuild, vite, wiz } from '../measure/servers.mjs';
import { deck } from '../projects/deck.mjs';
import { atMost } from '../report/goals.mjs';
import { slideEdits } from './slide-edits.mjs';

/** Far less than anyone looks at a slide. */
const READING_MS = 500;

/** HTTP requests and socket messages that the page sends between the key press and the next slide. */
async function requestsToNeighbour(subject) {
  const { page, project } = subject;
  await expectChange(page, project.secondView);
  await page.evaluate(() => {
    const { send } = WebSocket.prototype;
    window.sent = [];
    WebSocket.prototype.send = function (data) {
      window.sent.push(performance.now());
      send.call(this, data);
    };
    performance.clearResourceTimings();
    addEventListener('keydown', (event) => (window.pressed = event.timeStamp), true);
  });
  await sleep(READING_MS);
  await page.keyboard.press('ArrowRight');
  await subject.within('show the next slide', shownAt(page));
  return page.evaluate(async () => {
    const shown = await window.probe.shown;
    await Promise.allSettled([...document.images].map((image) => image.decode()));
    const fetched = performance.getEntriesByType('resource').map((entry) => entry.startTime);
    // The slide's own pictures start to load just after it shows, and are on the way too.
    const pictures = [...document.images].flatMap((image) => performance.getEntriesByName(image.src));
    const late = pictures.filter((entry) => entry.startTime > shown).length;
    return [...fetched, ...window.sent].filter((time) => time >= window.pressed && time <= shown).length + late;
  });
}

export async function againstPeers(lab, slides) {
  const project = deck(slides);
  const subjects = [wiz(lab.binary), vite, rsbuild, floor].map((server) => lab.subject(server, project));
  const { start, memory } = await lab.timeStarts(subjects);

  const { medians, slowest, goals } = await slideEdits(lab, subjects);
  const requests = [];
  for (const subject of subjects.slice(0, -1)) requests.push(await requestsToNeighbour(subject));

  const figures = [
    { label: 'Start to first slide', unit: 'ms', values: start },
    { label: 'Resident memory', unit: 'MB', values: memory },
  ];
  const toBestPeer = ([ours, ofVite, ofRsbuild]) => ours / Math.min(ofVite, ofRsbuild);
  return {
    title: `${slides} slides`,
    columns: subjects.map((subject) => subject.name),
    rows: [...medians, ...figures, { label: 'Requests to the next slide', values: [...requests, null] }, ...slowest],
    goals: [
      ...goals,
      ...figures.map(({ label, values }) =>
        atMost(`${label} against the better peer`, toBestPeer(values), 1 / 3, 'times'),
      ),
      atMost('Requests to the next slide', requests[0], 0),
    ],
  };
}

import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocket } from 'ws';
import { calibratedClock } from '../measure/clock.mjs';
import { interleave, median } from '../measure/lab.mjs';
import { floor, wiz } from '../measure/servers.mjs';
import { range } from '../projects/content.mjs';
import { deck, slideFile, slideId } from '../projects/deck.mjs';
import { under } from '../report/goals.mjs';

const CLIENTS = 200;
const SLIDES = 50;
const STATE_PARTS = 100;
const PAUSE_MS = 200;

const now = calibratedClock();
const send = (socket, message) => socket.send(JSON.stringify(message));

/** Resolves with the time once every socket has had a message that holds `text`. */
async function allReceive(sockets, text) {
  const receives = (socket) =>
    new Promise((resolve) => {
      socket.on('message', function look(data) {
        if (data.includes(text)) resolve(socket.off('message', look));
      });
    });
  await Promise.all(sockets.map(receives));
  return now();
}

/** Does on the wire what a page does: loads the HTML, says what it holds, and asks for each slide that it is led to. */
async function join(link) {
  const response = await fetch(link);
  const cookie = response.headers.get('set-cookie').split(';')[0];
  const boot = JSON.parse((await response.text()).match(/id="wiz-boot">(.*?)<\/script>/s)[1]);
  const { page, build, query, wanted, token } = boot;
  const socket = new WebSocket(`ws://${new URL(link).host}/__wiz/socket?token=${token}`, { headers: { cookie } });
  await once(socket, 'open');
  const held = Object.fromEntries(Object.entries(boot.units).map(([id, { hash }]) => [id, hash]));
  const greeted = allReceive([socket], '"update"');
  send(socket, { type: 'hello', page, build, query, wanted, showing: wanted, locales: [], held });
  await greeted;
  socket.on('message', (data) => {
    if (!data.subarray(0, 20).includes('"follow"')) return;
    const wanted = [`slides/${JSON.parse(data).slide}/index.vue`];
    send(socket, { type: 'want', request: 1, wanted, locales: [] });
  });
  return socket;
}

export async function sharing(lab) {
  const project = deck(SLIDES);
  const ours = lab.subject(wiz(lab.binary, ['--share', '--host', '127.0.0.1']), project);
  const relay = lab.subject(floor, project);
  for (const subject of [ours, relay]) await subject.listen();
  const link = async (name) => (await ours.printed(new RegExp(`${name}: +(\\S+)\\s`)))[1];
  const presenterLink = await link('Present');
  const presenter = await join(presenterLink);
  const [audience, listeners] = [[], []];
  for (let count = 0; count < CLIENTS; count++) {
    audience.push(await join(await link('Audience')));
    listeners.push(new WebSocket(relay.url.replace('http', 'ws')));
    await once(listeners.at(-1), 'open');
  }

  const timed = (subject, sockets, expected, act) => async () => {
    await (await fetch(presenterLink.replace('/?', '/__wiz/api/findings?'))).text();
    await sleep(PAUSE_MS);
    const received = subject.within('reach every client', allReceive(sockets, expected()));
    const began = act();
    return (await received) - began;
  };
  const save = (subject) => () => subject.save('text');
  const slides = range(SLIDES).slice(1, lab.edits + 1);
  let [version, next] = [0, 0];
  let query = `slide=${slideId(0)}`;
  const present = () => {
    const began = now();
    query = `slide=${slideId(slides[next++])}`;
    send(presenter, { type: 'present', query });
    return began;
  };
  let dose = 0;
  const mirror = () => {
    const parts = Object.fromEntries(range(STATE_PARTS).map((part) => [`component${part} opened`, 'false']));
    parts['calculator dose'] = `"dose ${dose}"`;
    const began = now();
    send(presenter, { type: 'mirror', query, parts, acted: true });
    return began;
  };
  send(presenter, { type: 'present', query });
  const samples = await interleave(slides.length, [
    timed(ours, audience, () => project.edits.text.shows(++version).value, save(ours)),
    timed(relay, listeners, () => 'saved', save(relay)),
    timed(ours, audience, () => `"template:${slideFile(slides[next])}"`, present),
    timed(ours, audience, () => `dose ${++dose}`, mirror),
  ]);
  const [saved, relayed, moved, mirrored] = samples.map(median);
  const memory = [await ours.memory(), await relay.memory()];
  for (const socket of [presenter, ...audience, ...listeners]) socket.terminate();
  return {
    title: `An audience of ${CLIENTS}`,
    columns: ['wiz', 'Floor'],
    rows: [
      { label: 'Text edit, to the last client', unit: 'ms', values: [saved, relayed] },
      { label: 'Jump to a slide that no client holds', unit: 'ms', values: [moved, null] },
      { label: 'A change inside the slide, to the last client', unit: 'ms', values: [mirrored, null] },
      { label: 'Resident memory', unit: 'MB', values: memory },
    ],
    goals: [
      under('Text edit', saved, 50, 'ms'),
      under('Slide change', moved, 50, 'ms'),
      under('State change', mirrored, 50, 'ms'),
      under('Memory', memory[0], 100, 'MB'),
    ],
  };
}

import { vite, wiz } from '../measure/servers.mjs';
import { email } from '../projects/email.mjs';
import { atMost } from '../report/goals.mjs';

export async function emailEdit(lab) {
  const ours = lab.subject(wiz(lab.binary), email({ filled: true }));
  const peer = lab.subject(vite, email({ filled: false }));
  await lab.warmUp([ours, peer, peer]);
  const times = await lab.timeEdits([ours, peer].map((subject) => [subject, 'text']));
  return {
    title: 'An email under Veeva',
    columns: ['wiz, tokens filled', 'Vite, tokens as typed'],
    rows: [{ label: 'Text edit', unit: 'ms', values: times }],
    goals: [atMost('Text edit against Vite', times[0] / times[1], 1 / 3, 'times')],
  };
}

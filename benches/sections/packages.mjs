import { interleave, median } from '../measure/lab.mjs';
import { deck } from '../projects/deck.mjs';
import { atMost, under } from '../report/goals.mjs';
import { time } from './commands.mjs';

const forVeeva = (slides) => ({
  label: `${slides} slides for Veeva`,
  project: () => deck(slides),
  args: ['export', '--out', 'exported', '--target-system', 'veeva'],
  writes: 'exported/vault.csv',
});

export async function packages(lab) {
  const [samples] = await interleave(lab.starts, [() => time(lab, forVeeva(50))]);
  const [small, large] = [median(samples), await time(lab, forVeeva(500))];
  return {
    title: 'Packages for Veeva, with thumbnails',
    columns: ['50 slides', '500 slides'],
    rows: [{ label: '`wiz export`', unit: 'ms', values: [small, large] }],
    goals: [under('50 slides', small, 10_000, 'ms'), atMost('500 against 50', large / small, 12, 'times')],
  };
}

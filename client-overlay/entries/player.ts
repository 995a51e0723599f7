/** The simulated player of `wiz play`. It runs first in each page of a package, and leaves no element of its own there. */
import { startPlayer } from '../player';
import { joinPlayerAbove } from '../player/inner-frame';
import type { PlayerBoot } from '../protocol/player';

const bootElement = document.getElementById('wiz-boot');
const boot: PlayerBoot = JSON.parse(bootElement?.textContent ?? '');
for (const element of [bootElement, ...document.querySelectorAll('script[src^="/__wiz/"]')]) element?.remove();

if (!joinPlayerAbove(boot)) startPlayer(boot);

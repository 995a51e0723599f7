import type { ActionDirective } from './action';
import { goto } from './goto';
import { open, openPdf } from './open';
import { switchElements, toggleElements } from './switch';

/** By name, without `v-`. */
export const directives = {
  goto,
  open,
  'open-pdf': openPdf,
  switch: switchElements,
  'isg-switch': switchElements,
  toggle: toggleElements,
  'isg-toggle': toggleElements,
} as Record<string, ActionDirective<unknown>>;

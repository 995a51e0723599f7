/** The warning that an element's directive caused, until the element goes or causes another. */
import type { VNode } from 'vue';
import { fileOf, warn, type Warning } from '../problems';

const withdrawals = new WeakMap<Node, () => void>();

export function complain({ elm, context }: VNode, warning: Warning): void {
  withdrawComplaint(elm!);
  withdrawals.set(elm!, warn({ ...warning, file: fileOf(context) }));
}

export function hasComplaint(element: Node): boolean {
  return withdrawals.has(element);
}

export function withdrawComplaint(element: Node): void {
  withdrawals.get(element)?.();
  withdrawals.delete(element);
}

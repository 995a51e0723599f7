/** Comparing a block at a time leaves the work to the engine's own string comparison. */
const BLOCKS = [1024, 32, 1];

/** How many characters two texts share at their start, and then at their end. */
export function commonEnds(before: string, now: string): { head: number; tail: number } {
  const shorter = Math.min(before.length, now.length);
  let [head, tail] = [0, 0];
  for (const block of BLOCKS) {
    while (head + block <= shorter && now.startsWith(before.slice(head, head + block), head)) head += block;
  }
  for (const block of BLOCKS) {
    while (head + tail + block <= shorter) {
      const end = before.length - tail;
      if (!now.endsWith(before.slice(end - block, end), now.length - tail)) break;
      tail += block;
    }
  }
  return { head, tail };
}

/** Deeper data is taken to differ, which also ends a walk through a cycle. */
const MAX_DEPTH = 12;

export function isPlainData(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || (value instanceof Object && Object.getPrototypeOf(value) === Object.prototype);
}

/** Whether two values are one, or were made by the same literal. */
export function isSameValue(first: unknown, second: unknown, depth = 0): boolean {
  if (Object.is(first, second)) return true;
  if (typeof first === 'function' && typeof second === 'function') {
    return String(first) === String(second) && !String(first).includes('[native code]');
  }
  if (depth > MAX_DEPTH || !isPlainData(first) || !isPlainData(second)) return false;
  const [keys, otherKeys] = [Object.keys(first), Object.keys(second)];
  if (keys.length !== otherKeys.length || Array.isArray(first) !== Array.isArray(second)) return false;
  return keys.every((key, index) => key === otherKeys[index] && isSameValue(first[key], second[key], depth + 1));
}

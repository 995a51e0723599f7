/** Has an error of content's callback show as uncaught, while we go on. Safari before 15.4 has no `reportError`. */
export function reportUncaught(error: unknown): void {
  queueMicrotask(() => {
    throw error;
  });
}

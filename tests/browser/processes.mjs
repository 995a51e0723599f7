// The runner ends a test file that overruns its time. A process left behind would keep the run from ever ending.
import { spawn } from 'node:child_process';

const running = new Map();

process.once('SIGTERM', () => process.exit(1));
process.once('exit', () => {
  for (const end of running.values()) end();
});

/** Like `spawn`, but the process does not outlive this one. A detached process takes its group with it. */
export function spawnOwned(program, args, options = {}) {
  const child = spawn(program, args, options);
  running.set(child, () => (options.detached ? process.kill(-child.pid, 'SIGKILL') : child.kill('SIGKILL')));
  for (const event of ['exit', 'error']) child.once(event, () => running.delete(child));
  return child;
}

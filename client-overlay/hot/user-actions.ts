/** Tells the code that runs because the user did something from the code that a fresh load would run too. */
import { callersIn, isProjectModule } from './callers';

const ACTIONS = ['click', 'dblclick', 'input', 'change', 'submit', 'keydown', 'keyup', 'wheel'].concat(
  ['down', 'move', 'up', 'over', 'out'].flatMap((phase) => [`pointer${phase}`, `mouse${phase}`]),
  ['start', 'move', 'end'].map((phase) => `touch${phase}`),
);

export class UserActions {
  /** From an action to the end of its task, or until it makes a component start. */
  isActing = false;

  constructor() {
    const begin = (event: Event) => {
      if (this.isActing) return;
      if (!event.isTrusted && callersIn(new Error()).some((id) => id && isProjectModule(id))) return;
      this.isActing = true;
      setTimeout(() => this.end());
    };
    for (const type of ACTIONS) addEventListener(type, begin, { capture: true, passive: true });
  }

  end(): void {
    this.isActing = false;
  }
}

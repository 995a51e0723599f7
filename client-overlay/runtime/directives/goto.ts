import { actionDirective } from './action';

type Target = string | { slide?: string; chapter?: string; animation?: boolean; disabled?: boolean } | null | undefined;

export const goto = actionDirective<Target>({
  role: 'link',
  enabled: (target) =>
    typeof target === 'string' ? target !== '' : !target?.disabled && !!(target?.slide || target?.chapter),
  act: (target, vnode) => vnode.context!.$navigator.goTo(target!),
});

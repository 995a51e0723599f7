import type { Component, VueConstructor } from 'vue';
import { directives } from '../directives';
import { fileOf, warn } from '../problems';

/** The components of one channel by tag, and the CSS that they need. */
export interface Kit {
  components: Record<string, object>;
  css: string;
}

export function pascalCase(tag: string): string {
  return tag.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase());
}

/**
 * Offers a component to every template without extending it before its first use. Of the spellings of a tag,
 * Vue looks for this one last, so whatever the project registers wins.
 */
export function offer(Vue: VueConstructor, tag: string, component: object): void {
  (Vue as unknown as { options: { components: Record<string, object> } }).options.components[pascalCase(tag)] =
    component;
}

/** The component, plus a warning for each file that uses it, for as long as it does. */
function unregistered(tag: string, component: object): Component {
  const users = new Map<string | undefined, { count: number; withdraw(): void }>();
  return {
    extends: component,
    created(this: InstanceType<VueConstructor>) {
      const file = fileOf(this);
      const message = `<${tag}> is not registered. It works here, but eWizard needs it imported and registered, in an extension or in this component.`;
      const warning = { code: 'unregistered-component', message, file, needle: `<${tag}` } as const;
      const use = users.get(file) ?? { count: 0, withdraw: warn(warning) };
      users.set(file, use);
      use.count++;
      this.$once('hook:destroyed', () => {
        if (--use.count) return;
        users.delete(file);
        use.withdraw();
      });
    },
  };
}

export function installKit(Vue: VueConstructor, { components }: Kit): void {
  for (const [tag, component] of Object.entries(components)) offer(Vue, tag, unregistered(tag, component));
  for (const [name, directive] of Object.entries(directives)) Vue.directive(name, directive);
}

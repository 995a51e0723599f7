/** What eWizard's builder adds to Vue's template compiler. */
import Vue from 'vue';

interface Attribute {
  name: string;
  value: string;
}

interface Element {
  tag: string;
  component?: string;
  attrsList: Attribute[];
  attrs?: Attribute[];
  directives?: Attribute[];
}

/** Word processors leave U+2028 and U+2029 in pasted text. */
export const lineSeparators = {
  preTransformNode({ attrsList }: Element): void {
    for (const attribute of attrsList) attribute.value = attribute.value.replace(/[\u2028\u2029]/g, ' ');
  },
};

function asWritten(key: string, attributes?: Attribute[]): string {
  if (!attributes) return '';
  return `${key}:${JSON.stringify(Object.fromEntries(attributes.map(({ name, value }) => [name, value])))},`;
}

/** The source of each attribute and directive, which a component finds in `$vnode.data`. */
export const editorData = {
  genData({ tag, component, attrs, directives }: Element): string {
    const { isReservedTag } = Vue.config as unknown as { isReservedTag(tag: string): boolean };
    if (!component && isReservedTag(tag)) return '';
    return asWritten('staticDataDirectives', directives) + asWritten('staticDataProps', attrs);
  },
};

import type { CreateElement, VNode, VNodeData } from 'vue';
import { define } from '../define';
import { anchor, length, numeric, onByDefault } from '../support';

export const imageProps = { src: String, alt: String, link: String, align: String, width: numeric, height: numeric };

/** The `<img>`, inside an anchor when it has a link. */
export function picture(
  h: CreateElement,
  { src, alt, link }: { src?: string; alt?: string; link?: string },
  data: VNodeData = {},
): VNode {
  const attrs = { src: src || undefined, alt: alt ?? '', ...data.attrs };
  const img = h('img', { staticClass: 'wiz-picture', ...data, attrs });
  return link ? h('a', { attrs: anchor(link) }, [img]) : img;
}

/** On a slide or banner the root has the size, and the picture fills it. */
export const image = define({
  name: 'wiz-image',
  props: {
    ...imageProps,
    alt: { type: String, default: 'Image' },
    autoFitWidth: onByDefault,
    autoFitHeight: onByDefault,
    draggable: Boolean,
    componentName: { type: String, default: 'Image' },
  },
  render(h) {
    const { src, link, width, height, draggable } = this;
    const isSized = (width ?? height) !== undefined;
    const root = {
      staticClass: 'wiz-image',
      class: { 'fit-width': this.autoFitWidth, 'fit-height': this.autoFitHeight },
      style: isSized ? { width: length(width) ?? 'fit-content', height: length(height) ?? 'auto' } : undefined,
      on: { click: (event: Event) => this.$emit('click', event) },
    };
    const img = { attrs: { draggable: String(draggable) }, on: { load: (event: Event) => this.$emit('load', event) } };
    return h('div', root, [picture(h, { src, link, alt: src ? this.alt : '' }, img)]);
  },
});

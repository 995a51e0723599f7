/** `wiz-viewer`: the current slide, page or banner, under the layout in its slot. */
import Vue, { type ComponentOptions, type VNode } from 'vue';
import type { BannerDefinition } from '../content';
import { context } from '../context';
import type { Motion, Stage } from '../navigator/stage';
import { notice, renderModule } from './module-view';

const TRANSITION: KeyframeAnimationOptions = { duration: 280, easing: 'cubic-bezier(0.3, 0, 0.2, 1)' };

/** Stands between the viewer and the slide, so that the layout's renders stop here and hot updates play no transition. */
const Frame = Vue.extend({
  name: 'wiz-frame',
  props: { file: { type: String, required: true } },
  render(h): VNode {
    return h('div', { staticClass: 'wiz-frame' }, [renderModule(this, this.file)]);
  },
});

export function createViewer(stage: Stage, banner: () => BannerDefinition | undefined): ComponentOptions<Vue> {
  const leave = (leaving: Element, done: () => void) => {
    const entering = leaving.nextElementSibling;
    const { motion } = stage;
    if (context().content.manifest().runsAs === 'site') window.scrollTo(0, 0);
    if (!motion || !entering || !playsTransitions()) return done();
    // The new slide goes first, so that its hooks find its own elements by id.
    leaving.before(entering);
    leaving.classList.add('wiz-leaving');
    const out = leaving.animate(shift(motion, 0, -100), { ...TRANSITION, fill: 'forwards' });
    out.finished.then(done, done);
    stage.animations = [out, entering.animate(shift(motion, 100, 0), TRANSITION)];
  };

  return {
    name: 'wiz-viewer',
    render(this: Vue, h) {
      const { runsAs } = context().content.manifest();
      const visit = stage.shown.value;
      const file = runsAs === 'banner' ? banner()?.template : visit && stage.templateOf(visit.location.slide);
      const frame = file && h(Frame, { key: visit?.key ?? banner()?.id, props: { file } });
      const fixed = runsAs === 'edetailer' || runsAs === 'banner';
      const empty = !frame && fixed && (visit || !stage.current.value);
      const shown = stage.isLost.value ? notice(h, '404: no page has this address.') : frame;
      return h('div', { staticClass: 'wiz-viewer', class: { 'wiz-viewer-fixed': fixed } }, [
        h('transition', { props: { css: false }, on: { leave } }, [
          empty ? notice(h, 'structure.json lists nothing to show.') : shown,
        ]),
        this.$slots.default,
      ]);
    },
  };
}

function playsTransitions(): boolean {
  return context().content.manifest().runsAs === 'edetailer' && !matchMedia('(prefers-reduced-motion: reduce)').matches;
}

function shift({ axis, step }: Motion, from: number, to: number): PropertyIndexedKeyframes {
  return { transform: [from, to].map((percent) => `translate${axis}(${percent * step}%)`) };
}

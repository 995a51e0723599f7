/** What an export has the browser make. `src/export/build/workshop.rs` is the other half. */
import { compileSource } from '../modules/components';
import { editorData } from '../modules/template-modules';
import type { TemplateUnit } from '../modules/units';
import type { Size } from '../protocol/export';

const QUALITY = 0.8;

/** The source of a function from `require` to the template's renderers. */
function compile(template: TemplateUnit, keepsEditorData: boolean): string {
  const { render, staticRenderFns } = compileSource(template, keepsEditorData ? [editorData] : []);
  const code = (renderer: object) => `${renderer}`.replace(/^[^{]*\{\s*([^]*?)\s*\}$/, 'function(){$1}');
  return `require=>({render:${code(render)},staticRenderFns:[${staticRenderFns.map(code)}]})`;
}

/** The picture in the same format, no larger than it takes to cover `size`. Both ways it travels as Base64. */
async function shrink(bytes: string, type: string, size: Size | null): Promise<string> {
  const original = await (await fetch(`data:${type};base64,${bytes}`)).blob();
  const whole = await createImageBitmap(original);
  const factor = size ? Math.min(1, Math.max(size.width / whole.width, size.height / whole.height)) : 1;
  const [width, height] = [whole.width, whole.height].map((length) => Math.max(1, Math.round(length * factor)));
  const resized = await createImageBitmap(whole, { resizeWidth: width, resizeHeight: height, resizeQuality: 'high' });
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.drawImage(resized, 0, 0);
  return canvas.toDataURL(type, QUALITY).split(',')[1];
}

Object.assign(window, { wizWorkshop: { compile, shrink } });

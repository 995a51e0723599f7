/** The options that eWizard's builder adds to the root, and to each slide, page, banner and block. */
import type { Content } from '../content';
import { valueAt } from '../json';

export function builderOptions(content: Content, file: string): object | undefined {
  const type = componentType(content, file);
  if (!type) return undefined;
  const page = type === 'page' ? content.structure().slides.find(({ template }) => template === file) : undefined;
  const slideId = type === 'root' ? 'app' : (page?.id ?? file.split('/').slice(-2)[0]);
  return { slideId, __componentType: type, resourcePath: file };
}

function componentType(content: Content, file: string): string | undefined {
  const { app, runsAs, localBlocks, systemSettings } = content.manifest();
  const { slides, banners } = content.structure();
  if (file === app) return 'root';
  if (banners.some(({ template }) => template === file)) return 'banner';
  if (slides.some(({ template }) => template === file)) return runsAs === 'site' ? 'page' : 'slide';
  const isInSlides = file.startsWith(`${valueAt(systemSettings, 'path.slides')}/`) && file.endsWith('/index.vue');
  if (runsAs === 'edetailer') return isInSlides ? 'slide' : undefined;
  const isBlock = localBlocks.includes(file) || content.catalog().blocks.some(({ module }) => module === file);
  return isBlock ? 'block' : undefined;
}

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { serve } from './harness.mjs';
import { storyboard, use } from './presenting.mjs';

test('$structure lists slides and chapters', async (t) => {
  const structure = {
    structureFileVersion: 2,
    chapters: {
      main: {
        name: 'Main',
        colour: 'red',
        content: [{ slide: 'top', subslides: [{ slide: 'sub' }, { slide: 'shy', hidden: true }] }],
      },
      extra: { name: 'Extra', content: [{ slide: 'aside' }] },
    },
    storyboard: [{ chapter: 'main' }],
    archivedSlides: ['old'],
  };
  const page = await (await serve(t, storyboard(['loose', 'aside', 'top', 'sub', 'shy'], structure))).open();
  const ask = (method, ...values) => use(page, '$structure', method, ...values);
  const lists = [
    [['getSlides'], 'top aside loose'],
    [['getSlidesAsync', { visible: true }], 'top'],
    [['getVisibleSlides'], 'top'],
    [['getHiddenSlides'], 'aside'],
    [['getSlideSubslides', 'top'], 'sub shy'],
    [['getFlatSlides'], 'top sub shy aside loose'],
    [['getFlatVisibleSlides'], 'top sub'],
    [['getFlatHiddenSlides'], 'shy aside'],
    [['getFlatChapterSlides', 'main'], 'top sub shy'],
    [['getChapters'], 'main extra'],
    [['getArchivedSlides'], 'loose'],
    [['getFlatSlides', { hidden: true, archived: true }], 'shy aside loose'],
    [['getStoryboard'], 'main'],
    [['getStoryboard', { hidden: true }], ''],
    [['getVisibleChapters'], 'main'],
    [['getHiddenChapters'], 'extra'],
    [['getChapterSlides', 'extra'], 'aside'],
  ];
  for (const [call, ids] of lists) assert.equal((await ask(...call)).map(({ id }) => id).join(' '), ids, call[0]);

  const { chapter, isSubslide, parentSlide, subslides } = await ask('getFlatSlide', 'sub');
  assert.deepEqual([chapter.id, isSubslide, parentSlide, subslides], ['main', true, 'top', undefined]);
  assert.match((await ask('getSlide', 'top')).thumbnail, /slides\/top\/media\/images\/thumb\.jpg$/);
  assert.deepEqual((await ask('getChapter', 'main')).custom, { colour: 'red' });
  assert.deepEqual(await ask('getStartSlide'), { slide: 'top', chapter: 'main' });
  const types = (await ask('getFlatSlides')).map(({ type }) => type);
  assert.deepEqual(types, ['visible', 'visible', 'hidden', 'hidden', 'archived']);
  assert.equal((await ask('getSlide', 'sub')).screenshot, 'slides/sub/media/images/screenshot.jpg');
  const mapped = await page.evaluate(() =>
    window.ewizardjs.structure.getSlidesAsync({ visible: true }, async ({ id, subslides }) => [id, subslides]),
  );
  assert.deepEqual(mapped, [['top', [['sub', []]]]]);

  const records = await ask('getSlides');
  const { chapters, storyboard: order, archivedSlides } = await ask('makeStructure', records, 2);
  assert.deepEqual([chapters.main, order, archivedSlides], [structure.chapters.main, structure.storyboard, ['loose']]);
  const older = await ask('makeStructure', records, 1);
  assert.deepEqual([older.slides.top.subslides, older.storyboard], [['sub', '!shy'], ['main']]);
  assert.equal((await ask('convertToStructureV2')).chapters.main.content[0].subslides[1].hidden, true);
});

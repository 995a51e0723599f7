// `wiz play` in a browser, on packages written by hand. tests/integration/play.rs has zips and their faults.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { test } from 'node:test';
import { serve, shareProject, shows } from './harness.mjs';
import { logged, problem, swipeLeft } from './preview.mjs';

const html = (title, rest = '') => `<!DOCTYPE html><body style="margin: 0"><h1>${title}</h1>${rest}`;
const keyMessage = (name, rest) => ({ [`${name}/index.html`]: html(name, rest), [`${name}/thumb.png`]: '' });

/** Waits until the page with this title plays. */
async function plays(page, title) {
  await page.locator('html[data-wiz-connected][data-wiz-ready] h1', { hasText: new RegExp(`^${title}$`) }).waitFor();
}

/** Makes a gesture, and says whether the player began a move for it. Its timer is due before this one. */
async function leavesBy(page, gesture) {
  await page.evaluate(() => {
    window.left = false;
    window.navigation.addEventListener('navigate', (event) => ((window.left = true), event.preventDefault()), {
      once: true,
    });
  });
  await gesture();
  return page.evaluate(() => new Promise((resolve) => setTimeout(() => resolve(window.left), 100)));
}

test('Veeva’s player moves between key messages, and keeps its log and records', async (t) => {
  const ownLibrary = `<script>
    var com = com || {}; com.veeva = com.veeva || {};
    com.veeva.clm = { gotoSlide(name) { webkit.messageHandlers.veeva.postMessage({ message: 'veeva:gotoSlide(' + name + ')' }); } };
    com.veeva.clm.createRecordsOnExit = () => 'veeva:saveObjectV2(Note__c),value({"Text__c":"left two"}),callback();';
  </script>`;
  const wiz = await serve(
    t,
    {
      ...keyMessage('one', '<a href="veeva:gotoSlide(three%20b.zip, deck)">Link</a>'),
      ...keyMessage('two', ownLibrary),
      ...keyMessage('three b', '<iframe src="inner.html"></iframe>'),
      'three b/inner.html': '<a href="veeva:gotoSlideV2(km-1)">Home</a>',
      'vault.csv': [
        'Type,name__v,external_id__v,slide.filename,slide.crm_disable_actions__v',
        'Presentation,Deck,deck,,',
        'Slide,Welcome,km-1,one.zip,',
        'Slide,Dosing,km-2,two.zip,"Zoom, Swipe"',
        'Slide,Safety,km-3,three b.zip,',
      ].join('\n'),
      '.ewizard/preview.json': { records: { Account: [{ Name: 'Sample Doctor' }], Note__c: [] } },
    },
    [],
    'play',
  );
  const page = await wiz.open();
  const ask = (method, ...values) =>
    page.evaluate(
      ([method, values]) => new Promise((resolve) => window.com.veeva.clm[method](...values, resolve)),
      [method, values],
    );
  assert.equal(page.url(), `${wiz.url}/one/`);
  assert.equal(await page.evaluate(() => document.scripts.length), 0);
  assert.equal((await ask('getDataForCurrentObject', 'Account', 'Name')).Account.Name, 'Sample Doctor');
  await ask('createRecord', 'Note__c', { Text__c: 'on one' });
  assert.equal(await leavesBy(page, () => page.keyboard.press('ArrowRight')), true);
  await page.reload();
  await plays(page, 'one');
  await page.evaluate(() => ((window.memory = 1), sessionStorage.clear()));
  await swipeLeft(page, 400);
  await plays(page, 'two');
  assert.equal(await page.evaluate(() => window.memory), undefined);
  assert.equal(await leavesBy(page, () => swipeLeft(page, 400)), false);
  await page.evaluate(() => window.com.veeva.clm.gotoSlide('nowhere.zip'));
  assert.match(await problem(page, 'nowhere.zip'), /unknown-key-message/);
  await page.reload();
  await plays(page, 'two');
  await page.getByRole('button', { name: 'Next slide' }).click();
  await plays(page, 'three b');

  const notes = await ask('queryRecord', 'Note__c', ['Text__c'], null, null, null);
  assert.deepEqual(notes.Note__c, [{ Text__c: 'on one' }, { Text__c: 'left two' }]);
  const { KeyMessage } = await ask('getDataForCurrentObject', 'KeyMessage', 'Media_File_Name_vod__c');
  assert.deepEqual(KeyMessage, { Media_File_Name_vod__c: 'three b.zip' });
  await logged(page, 'on one');
  await page.frameLocator('iframe').getByText('Home').click();
  await plays(page, 'one');
  await page.getByText('Link').click();
  await plays(page, 'three b');

  // Another package's change leaves this page as it is; its own loads it again.
  await page.evaluate(() => (window.memory = 1));
  wiz.edit('vault.csv', 'Dosing', 'Doses');
  wiz.edit('one/index.html', 'Link', 'Other link');
  await page.getByLabel('Slide', { exact: true }).filter({ hasText: 'Doses' }).waitFor();
  assert.equal(await page.evaluate(() => window.memory), 1);
  wiz.edit('three b/index.html', '<h1>three b', '<h1>Replaced');
  await plays(page, 'Replaced');
  assert.deepEqual(page.errors, []);
});

test('what a page misses, throws or asks of the internet is reported, until its package is mended', async (t) => {
  const heard = [];
  const outside = createServer((request, response) => (heard.push(request.url), response.end()));
  await once(outside.listen(0, '127.0.0.1'), 'listening');
  t.after(() => outside.close().closeAllConnections());
  const site = `http://127.0.0.1:${outside.address().port}`;
  const files = {
    ...keyMessage(
      'one',
      `<link rel="stylesheet" href="a.css"><a href="${site}/more">More</a><script src="a.js"></script>`,
    ),
    'one/a.css': 'h1 { background: url(img/ground.png) }',
    'one/a.js': `window.asked = fetch('${site}/data?at=1', { mode: 'no-cors' }).then(() => 'sent', () => 'failed');\nnothing();`,
  };
  const wiz = await serve(t, files, [], 'play');
  const page = await wiz.open();
  assert.equal(await page.evaluate(() => window.asked), 'failed');
  await page.getByText('More').click();
  assert.match(await logged(page, '/more'), /Offline/);
  assert.match(await problem(page, '/data'), /one\/a\.js:1.*offline iPad/s);
  assert.match(await problem(page, 'img/ground.png'), /not-in-package/);
  assert.match(await problem(page, 'nothing is not defined'), /one\/a\.js:2/);
  await wiz.printed(/warning\[internet-request\] one asks the internet for http:\S+\/more/);
  assert.deepEqual(heard, []);
  wiz.write('one/index.html', html('Mended', '<img src="new.png">'));
  await plays(page, 'Mended');
  await page.getByRole('button', { name: '1 problem', exact: true }).waitFor();

  const online = await serve(t, files, ['--online'], 'play');
  assert.equal(await (await online.open()).evaluate(() => window.asked), 'sent');
  await online.printed(/internet-request/);
});

test('OCE’s player walks pages and sequences, with events, state and no-swipe regions', async (t) => {
  const script = `<script>
    CLMPlayer.registerEventListener('viewappearing', (data) => (document.title = data.state ?? 'no state'));
    CLMPlayer.registerEventListener('viewdisappearing', () => CLMPlayer.saveState('from ' + location.pathname));
    CLMPlayer.defineNoSwipeRegion('top', 0, 0, 1024, 200);
  </script>`;
  const files = {
    '01_intro/01_a.html': html('a', script),
    '01_intro/02_b.html': html('b', script),
    '02_dose/01_index.html': html('dose', `${script}<script>var data = {{{.}}}, state = '{{{state}}}';</script>`),
  };
  const wiz = await serve(t, files, [], 'play');
  const page = await wiz.open();
  const call = (method, ...values) =>
    page.evaluate(([method, values]) => window.CLMPlayer[method](...values), [method, values]);
  assert.equal(page.url(), `${wiz.url}/01_intro/01_a.html`);
  assert.equal(await leavesBy(page, () => swipeLeft(page, 100)), false);
  await page.reload();
  await plays(page, 'a');
  await swipeLeft(page, 400);
  await plays(page, 'b');
  assert.equal(await page.title(), 'from /01_intro/01_a.html');
  await swipeLeft(page, 400);
  await plays(page, 'dose');
  assert.equal(page.url(), `${wiz.url}/02_dose/`);
  const filled = await page.evaluate(() => [window.data.presentations[0].sequences.length, window.state]);
  assert.deepEqual(filled, [2, 'from /01_intro/02_b.html']);
  await call('gotoSlide', '01_intro', '02_b.html');
  await plays(page, 'b');
  await call('gotoSlide', null, '03_c.html');
  await problem(page, 'links to 01_intro/03_c.html');
  await call('gotoSlide', null, '01_a.html');
  await plays(page, 'a');
  await call('goNextSequence');
  await plays(page, 'dose');
});

test('a shared room follows from package to package', async (t) => {
  const files = { ...keyMessage('one'), ...keyMessage('two', '<input>'), ...keyMessage('zed') };
  const wiz = await shareProject(t, files, [], 'play');
  assert.equal((await fetch(`${wiz.url}/one/`)).status, 401);
  const presenter = await wiz.open(wiz.present);
  await shows(presenter, 'h1', 'one');
  await swipeLeft(presenter, 400);
  await plays(presenter, 'two');
  await presenter.locator('input').fill('12 mg');
  const viewer = await wiz.open(wiz.audience);
  await plays(viewer, 'two');
  await viewer.waitForFunction(() => document.querySelector('input').value === '12 mg');
  await presenter.getByText('1 watching').waitFor();
  assert.equal(await viewer.getByRole('button', { name: 'Call log' }).count(), 0);

  await presenter.getByRole('button', { name: 'Previous slide' }).click();
  await plays(viewer, 'one');
  await viewer.getByText('Following the presenter').waitFor();
  await swipeLeft(viewer, 400);
  await plays(viewer, 'two');
  await viewer.getByText('Browsing alone').waitFor();
  await presenter.getByLabel('Slide', { exact: true }).selectOption({ index: 2 });
  await plays(presenter, 'zed');
  await viewer.getByRole('button', { name: 'Rejoin' }).click();
  await plays(viewer, 'zed');
  await viewer.getByText('Following the presenter').waitFor();
});

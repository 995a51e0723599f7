// What cannot be carried to a recipient is refused at its place.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { binary, email, project, serve, shows } from './harness.mjs';

/** The markup is on line 2, and the text on line 4. */
const app = (markup, text = '', rest = '') => `<template><div>
${markup}<p v-html="$t('text')"></p></div></template>
<i18n>
${JSON.stringify({ eng: { text } })}</i18n>
${rest}`;

function run({ root }, ...command) {
  const { status, stdout, stderr } = spawnSync(binary, command, { cwd: root, encoding: 'utf8' });
  return { status, said: stdout + stderr };
}

test('check and export name the place and the cure, and nothing is written', (t) => {
  const scratch = project(t, email(''));
  for (const [source, complaint, ...flags] of [
    [app('<a href="%%=RedirectTo("a")=%%"></a>'), /error\[spoiled-token\].*:href=.*\n.*App\.vue:2:10/],
    [app('<b>{{accLname}}</b>'), /error\[spoiled-token\].*v-pre.*\n.*App\.vue:2:4/],
    [app('<b>{{ requiresReview }}</b>'), /error\[spoiled-token\].*v-pre.*\n.*App\.vue:2:4/],
    [app('<!--*|IF:A|*-->a<!--*|END:IF|*-->'), /error\[spoiled-token\].*<template comments>.*\n.*App\.vue:2:5/],
    [app('<b>{{#if a}}</b>'), /error\[invalid-expression\].*v-pre.*\n.*App\.vue:2:/],
    [app('', '', '<style scoped><% if (a) { %> p { top: 0 } <% } %></style>'), /spoiled-token.*\n.*App\.vue:5:15/],
    [app('', '<a onclick="f(*|ID|*)"></a>'), /error\[lost-token\].*\n.*App\.vue:4:/, '--target-system', 'mailchimp'],
    [app('<td id="dose">5</td>'), /error\[stray-cell\].*\n.*App\.vue:2:1/, '--target-system', 'sfmc'],
  ]) {
    scratch.write('App.vue', source);
    for (const command of [['check'], ['export', '--out', 'out']]) {
      const { status, said } = run(scratch, ...command, ...flags);
      assert.match(said, complaint);
      assert.equal(status, 1, said);
    }
    assert.ok(!existsSync(join(scratch.root, 'out')), source);
  }
});

test('the preview shows a spoiled token as an error, unless the component defines the name', async (t) => {
  const server = await serve(t, email(app('<b>{{userName}}</b>')), ['--target-system', 'veeva']);
  const page = await server.open();
  const error = page.getByText('Vue shows nothing here').first();
  await error.waitFor();
  const script = "<script>export default { data: () => ({ userName: 'Olena' }) }</script>";
  server.write('App.vue', app('<b>{{userName}}</b>', '', script));
  await shows(page, 'b', 'Olena');
  await error.waitFor({ state: 'hidden' });
  assert.equal(run(server, 'export', '--out', 'out').status, 0);
});

test('a condition may choose a picture, but a token cannot name one', (t) => {
  const chosen = '<img src="*|IF:A|*./a.png*|ELSE:|*./b.png*|END:IF|*">';
  const scratch = project(t, email(app('', chosen), { 'a.png': 'a', 'b.png': 'b' }));
  assert.equal(run(scratch, 'export', '--out', 'out').status, 0);
  assert.match(scratch.read('out/index.html'), /A\|\*public\/a\.\w+\.png\*\|ELSE:\|\*public\/b\.\w+\.png\*\|END/);
  scratch.write('App.vue', app('', '<img src="./*|A|*.png">'));
  assert.match(run(scratch, 'export', '--out', 'out').said, /error\[missing-asset\].*token.*\n.*App\.vue:4:/);
});

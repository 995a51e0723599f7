// The JSON Schemas that the scaffolds refer to say of a file what wiz says.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import Ajv from 'ajv';
import { binary, project } from './harness.mjs';

const wiz = (...words) => spawnSync(binary, words, { encoding: 'utf8' }).stdout;
const rule = (value) => ({ blocks: { a: value } });

const FILES = {
  preview: {
    code: 'sample-data',
    valid: [{}, { date: '2031-03-04', tokens: { A: 'a', B: 1, C: null }, records: { Account: [{ Name: 'a' }] } }],
    invalid: [
      [],
      { version: 2 },
      { token: {} },
      { date: '4 March' },
      { tokens: { '*|A|*': 'a' } },
      { tokens: { A: [] } },
      { records: { Account: {} } },
      { records: { Account: [1] } },
    ],
  },
  rules: {
    code: 'invalid-rules',
    valid: [
      {},
      rule({ editable: ['text', 'image', 'color', 'background'], place: 'last', required: true, approved: true }),
      rule({ after: ['b'], needs: ['b'], approved: false }),
    ],
    invalid: [
      [],
      { version: 2 },
      { block: {} },
      { blocks: [] },
      rule(true),
      rule({ locked: true }),
      rule({ editable: 'text' }),
      rule({ editable: ['font'] }),
      rule({ place: 'top' }),
      rule({ after: 'b' }),
      rule({ needs: [1] }),
      rule({ required: 'yes' }),
      rule({ required: true, approved: false }),
    ],
  },
};

for (const [name, { code, valid, invalid }] of Object.entries(FILES)) {
  test(`a new project has the schema of ${name}.json, which takes what wiz takes`, (t) => {
    const { root, read, write } = project(t, {});
    wiz('init', 'site', root);
    const scaffold = JSON.parse(read(`.ewizard/${name}.json`));
    const schema = JSON.parse(readFileSync(join(root, '.ewizard', scaffold.$schema), 'utf8'));
    assert.deepEqual(JSON.parse(wiz('schema', name)), schema);
    const conforms = new Ajv().compile(schema);
    for (const id of ['a', 'b']) write(`common/blocks-library/${id}/index.vue`, '<template><p/></template>');

    for (const content of [scaffold, ...valid, ...invalid]) {
      write(`.ewizard/${name}.json`, content);
      const { diagnostics } = JSON.parse(wiz('check', root, '--format', 'json'));
      const verdicts = [conforms(content), diagnostics.every((finding) => finding.code !== code)];
      assert.deepEqual(verdicts, Array(2).fill(!invalid.includes(content)), JSON.stringify(content));
    }
  });
}

import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Folders of the browser code depend one way; `docs/internals/architecture.md` says why. */
const forbid = (folder, others) => ({
  files: [`client-overlay/${folder}/**`],
  rules: { 'no-restricted-imports': ['error', { patterns: others.map((other) => `**/${other}/*`) }] },
});

const LOOKBEHIND = String.raw`/\(\?<[!=]/`;

/** `tests/unit/safari.test.mjs` checks functions and CSS against the same floor. */
const safari15 = {
  files: ['client-overlay/**/*.ts'],
  ignores: ['client-overlay/capture/**'],
  rules: {
    'no-restricted-syntax': [
      'error',
      ...['Literal[regex.pattern=', 'Literal[value=', 'TemplateElement[value.raw='].map((node) => ({
        selector: `${node}${LOOKBEHIND}]`,
        message: 'Safari before 16.4 has no lookbehind.',
      })),
      { selector: 'Literal[regex.flags=/v/]', message: 'Safari before 17 has no v flag.' },
    ],
  },
};

export default typescript.config(
  { ignores: ['target', '**/node_modules', '**/dist', 'examples/*/build'] },
  js.configs.recommended,
  { files: ['**/*.ts'], extends: [typescript.configs.recommended] },
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  safari15,
  forbid('runtime', ['modules', 'hot', 'hosts', 'overlay', 'studio']),
  forbid('mirror', ['runtime', 'modules', 'hot', 'hosts', 'overlay', 'studio']),
  forbid('modules', ['hot', 'hosts', 'overlay', 'studio']),
);

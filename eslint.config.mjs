import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Folders of the browser code depend one way; `docs/internals/architecture.md` says why. */
const forbid = (folder, others) => ({
  files: [`client-overlay/${folder}/**`],
  rules: { 'no-restricted-imports': ['error', { patterns: others.map((other) => `**/${other}/*`) }] },
});

export default typescript.config(
  { ignores: ['target', '**/node_modules', '**/dist', 'examples/*/build'] },
  js.configs.recommended,
  { files: ['**/*.ts'], extends: [typescript.configs.recommended] },
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  forbid('runtime', ['modules', 'hot', 'hosts', 'overlay', 'studio']),
  forbid('modules', ['hot', 'hosts', 'overlay', 'studio']),
);

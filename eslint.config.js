import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { builtinModules } from 'node:module';
import { dirname, join, relative, resolve, sep } from 'node:path';
import tseslint from 'typescript-eslint';

const nodeOnly = {
  regex: `^(node:|(${builtinModules.join('|')})$)|/(node|cli)/`,
  message: 'The core also runs in a browser. Node-only code lives in sim/node and sim/cli.',
};
const folders = (...names) => ({
  regex: `^(\\.\\./)+(${names.join('|')})/`,
  message: 'rtl/ and waves/ import no other folder; sim/ imports only those two.',
});
/** A folder of sim/ imports only those before it here, and only through their index.ts. */
const SIM_FOLDERS = [
  'engine',
  'script',
  'chips',
  'contract',
  'diagrams',
  'run',
  'cosim',
  'recording',
  'verify',
  'board',
  'export',
  'report',
  'node',
  'cli',
];
const forbid = (files, ...patterns) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

/** Unlike `no-restricted-imports`, this follows the path, and sees `import()` too. */
const layers = {
  create(context) {
    const placeOf = (path) => relative(join(import.meta.dirname, 'sim'), path).split(sep);
    const rankOf = ([first]) => SIM_FOLDERS.indexOf(first);
    const own = placeOf(context.filename);
    const isEntry = ['index.ts', 'core.ts'].includes(own[0]);
    const check = ({ source }) => {
      if (!source?.value?.startsWith?.('.')) return;
      const target = placeOf(resolve(dirname(context.filename), source.value));
      if (target[0] === '..' || target[0] === own[0]) return;
      const report = (message) => context.report({ node: source, message });
      if (target.length === 1) {
        if (!isEntry && ['index.js', 'core.js'].includes(target[0]))
          report('The public API is for users: import the folder itself.');
      } else if (rankOf(target) < 0) report('Give this folder its place in SIM_FOLDERS.');
      else if (!isEntry && rankOf(target) > rankOf(own))
        report(`${own[0]} comes before ${target[0]}, and so cannot import it.`);
      else if (target.at(-1) !== 'index.js') report(`Import from sim/${target[0]}/index.ts.`);
    };
    return {
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check,
    };
  },
};

export default defineConfig(
  { ignores: ['dist', 'out'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ['rtl/**/*.ts', 'waves/**/*.ts', 'sim/**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: ['sim/**/*.ts'],
    plugins: { sim: { rules: { layers } } },
    rules: { 'sim/layers': 'error' },
  },
  forbid(['rtl/**'], folders('waves', 'sim', 'test', 'docs'), nodeOnly),
  forbid(['waves/**'], folders('rtl', 'sim', 'test', 'docs'), nodeOnly),
  forbid(['sim/**'], folders('test', 'docs'), nodeOnly),
  forbid(['sim/node/**', 'sim/cli/**', 'sim/index.ts'], folders('test', 'docs')),
  {
    files: ['rtl/**', 'waves/**', 'sim/**'],
    ignores: ['sim/node/**', 'sim/cli/**'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer'] },
  },
);

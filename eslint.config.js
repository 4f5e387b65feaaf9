import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

const nodeOnly = {
  regex: `^(node:|(${builtinModules.join('|')})$)|/(node|cli)/`,
  message: 'The core also runs in a browser. Node-only code lives in sim/node and sim/cli.',
};
const folders = (...names) => ({
  regex: `^(\\.\\./)+(${names.join('|')})/`,
  message: 'rtl/ and waves/ import no other folder; sim/ imports only those two.',
});
const forbid = (files, ...patterns) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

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

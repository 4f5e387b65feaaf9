import { readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { DesignError, InputError, simulate, Simulator } from '../../../../sim/core.js';
import { initProject } from '../../../../sim/node/design/init-project.js';
import { loadDesign, loadDesignFiles } from '../../../../sim/node/design/load-design.js';
import { ROOT, workspace } from '../../../support/command.js';

const IMPORT = "import { defineModule, lcdCtrl, low, otherwise, when } from 'lcd-ctrl-sim';";
const tied = (value) =>
  `defineModule('tied', { inputs: {}, outputs: { Y: 8 } }, (m, io) => { m.assign(io.Y, ${value}); })`;
const valueOf = async (file) => new Simulator((await loadDesign(file)).design).get('Y');
const failure = (files) =>
  loadDesign(workspace(files).path(Object.keys(files)[0])).then(
    () => expect.unreachable(),
    (error) => error,
  );

describe('loading', () => {
  test('a design in several files runs on this copy of the library, and leaves nothing', async () => {
    const { path } = workspace({
      'node_modules/lcd-ctrl-sim/index.js': 'throw new Error("the other copy");',
    });
    initProject(path('.'));
    const before = readdirSync(path('.'), { recursive: true });
    const { design, sources } = await loadDesign(path('lcd-ctrl.ts'));
    expect(simulate('draw red 1', { design }).pixel(0, 0)).toBe(0xf800);
    expect(sources).toEqual(
      ['lcd-ctrl.ts', 'control-unit.ts', 'datapath.ts'].map((name) => realpathSync(path(name))),
    );
    expect(readdirSync(path('.'), { recursive: true })).toEqual(before);
  });

  test.each(['.ts', '.mts', '.js', '.mjs'])('an edited %s file is read again', async (ending) => {
    const { path, write } = workspace({
      'package.json': '{ "type": "module" }',
      [`top${ending}`]: `${IMPORT} import { n } from './n${ending}'; export default ${tied('n')};`,
    });
    for (const n of [1, 2]) {
      write(`n${ending}`, `export const n = ${n};`);
      expect(await valueOf(path(`top${ending}`))).toBe(n);
    }
  });

  test.each([
    "import { n } from './n.js';",
    "import { n } from './n';",
    "import { n } from './parts';",
    "import * as all from './n.ts'; const { n } = all;",
    "import { n, Kind } from './n.js'; import type { Gone } from './gone'; let k: Kind;",
    "const { n } = await import('./n.js');",
    "const { n } = require('./n.js');",
    "import data from './n.json'; const { n } = data;",
    "import { basename } from 'node:path'; const n = basename(import.meta.url).length + 1;",
    "import seven from 'seven'; const n = seven.value;",
    "import { value as n } from 'seven-esm';",
    "import { twice } from './circle.js'; export const one = 1; const n = twice() + 5;",
    "import * as core from 'lcd-ctrl-sim/core'; const n = core.constant(7, 8);",
    'enum Word { Pixel = 7 } const n = Word.Pixel;',
  ])('%s', async (line) => {
    const { path } = workspace({
      'top.ts': `#!/usr/bin/env node\n${IMPORT}\n${line}\nexport default ${tied('n')};`,
      'n.ts': 'export type Kind = 1; export const n: number = await Promise.resolve(7);',
      'n.js': 'export const n = 0; // left by a compiler',
      'n.json': '{ "n": 7 }',
      'parts/index.ts': "export * from '../n.js';",
      'circle.ts': "import { one } from './top.js'; export const twice = () => one * 2;",
      'node_modules/seven/index.js': 'module.exports = { value: 7 };',
      'node_modules/seven-esm/package.json': '{ "type": "module", "exports": "./main.js" }',
      'node_modules/seven-esm/main.js': 'export const value = 7;',
    });
    expect(await valueOf(path('top.ts'))).toBe(7);
  });

  test("the built-in design's own source loads", async () => {
    const { design } = await loadDesign(join(ROOT, 'rtl/lcd-ctrl/lcd-ctrl.ts'));
    expect(simulate('cursor 1 2', { design }).ok).toBe(true);
  });

  test.each([
    [`export const a = lcdCtrl; export default ${tied(1)};`, 'tied'],
    [`export const a = ${tied(1)}, same = a, other = 5;`, 'tied'],
    [`export const a = ${tied(1)}, b = lcdCtrl;`, 'lcd_ctrl'],
    [`module.exports = ${tied(1)};`, 'tied'],
  ])('of %s it takes %s', async (code, name) => {
    const { path } = workspace({ 'top.ts': IMPORT + code });
    expect((await loadDesign(path('top.ts'))).design.name).toBe(name);
  });

  test('further files must belong to the first', async () => {
    const { path } = workspace({ 'stray.ts': '' });
    initProject(path('.'));
    const load = (other) => loadDesignFiles([path('lcd-ctrl.ts'), path(other)]);
    expect((await load('datapath.ts')).sources).toHaveLength(3);
    await expect(load('stray.ts')).rejects.toThrow(/stray\.ts: .* does not import this file/);
  });
});

describe('a mistake is placed on its line', () => {
  const MISTAKES = [
    ['const a = (1 + ;', 'syntax error: Unexpected token.'],
    ['let a; let a;', "syntax error: Identifier 'a' has already been declared."],
    ['const a = /(/;', 'SyntaxError: Invalid regular expression'],
    ['E99;', 'ReferenceError: E99 is not defined. Is it misspelt'],
    ['lcdCtrl.nothing.x;', 'TypeError: Cannot read properties of undefined'],
    ['lcdCtrl();', 'TypeError: lcdCtrl is not a function'],
    ['lcdCtrl.go();', 'TypeError: lcdCtrl.go is not a function'],
    ["defineModule('a');", 'TypeError: '],
    ['const f = () => f(); f();', 'RangeError: Maximum call stack'],
    ["throw new Error('no');", 'no'],
    ["throw 'no';", "the design threw 'no'."],
    ['throw undefined;', 'the design threw undefined.'],
    ['process.exit(0);', 'a design must not call process.exit'],
    ['globalThis.process.exit(0);', 'a design must not call process.exit'],
    ["import { exit } from 'node:process'; await 0; exit(0);", 'a design must not call'],
    ["import './tip.ts';", 'cannot import "./tip.ts": no such file. Did you mean "top.ts"?'],
    ["import 'lcd-ctrl-sin';", 'cannot import "lcd-ctrl-sin": no such package is installed. Did'],
    ["import { muxx } from 'lcd-ctrl-sim'; muxx();", '"lcd-ctrl-sim" has no export "muxx". Did'],
    [`${tied(256)};`, '256 does not fit Y'],
  ];
  test.each(MISTAKES)('%s', async (line, cause) => {
    const code = `${IMPORT}\ninterface A {\n  a: 1;\n}\n/* two\nlines */\n${line}\n\nimport 'node:os';\nexport * from 'node:path';`;
    const error = await failure({ 'top.ts': code });
    expect(error.message).toContain(`top.ts:7: ${cause}`);
    expect(error.message).not.toContain('\n');
    expect(error instanceof InputError || error instanceof DesignError).toBe(true);
  });

  test.each(['const = 1;', 'oops;', "throw 'no';"])('in an imported file: %s', async (line) => {
    const error = await failure({ 'top.mjs': "import './a (1).js';", 'a (1).js': `\n\n${line}` });
    expect(error.message).toMatch(/^[^:]*a \(1\)\.js:3: /);
  });

  const text = `${IMPORT}\r\n// señal\r\nthrow new Error('año');\r\n`;
  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['Windows-1252', Buffer.from(text, 'latin1')],
    ['CR alone', text.replaceAll('\n', '')],
  ])('with %s', async (_, bytes) => {
    expect((await failure({ 'top.js': bytes })).message).toMatch(/top\.js:3: año$/);
  });

  const chartWith = (state) =>
    `{\nA: { asserts: [io.Y], next: [when(io.I, 'A'), otherwise('B')] },\n${state},\n}`;
  const moduleWith = (body) =>
    `${IMPORT}\nexport const t = defineModule('t', { inputs: { I: 1 }, outputs: { Y: 1 } }, (m, io) => {\n` +
    `m.fsm('OTHER', { A: { next: 'B' }, B: { next: 'A' } });\n${body}\n});`;
  test.each([
    ["B: { next: 'Z' }", 6, 'State B leads to the unknown state Z'],
    ["B: {\n// not Z\nnext: 'Z',\n}", 8, 'State B leads to the unknown state Z'],
    ["B: { next: [\nwhen(io.I, 'A'),\notherwise('Z')] }", 8, 'State B leads to the unknown'],
    ["B: { next: 'A' },\nC: { next: 'A' }", 7, 'S has the unreachable state C'],
    ["B: { next: 'A' },\nB: { next: 'B' }", 7, 'State B is written twice: here and on line 6'],
    ['B: {}', 6, 'State B has no next state'],
    ["B: {\nassert: [], next: 'A' }", 7, 'State B has "assert"'],
    ["B: { next: [when(io.I, 'A')] }", 6, 'The transitions of B must end'],
    ["B: { asserts: [io.TYPO], next: 'A' }", 6, 'Expected a signal or an expression as something'],
    ["B: { asserts: [io.I.not()], next: 'A' }", 6, 'B asserts'],
    ["B: { asserts: [low(io.Y)], next: 'A' }", 6, 'B and another state assert Y'],
    ["B: { asserts: [io.I], next: 'A' }", 6, 'I is an input'],
    ["B: { next: 'A' },\n'C 1': { next: 'A' }", 7, '"C 1" cannot name a state'],
  ])('in a chart: %s', async (state, line, cause) => {
    const error = await failure({ 'top.ts': moduleWith(`m.fsm('S', ${chartWith(state)});`) });
    expect(error).toBeInstanceOf(DesignError);
    expect(error.message).toContain(`top.ts:${line}: ${cause}`);
  });

  test('in a chart that is passed by name', async () => {
    const body = `const chart = ${chartWith("B: { next: 'Z' }")};\nm.fsm('S', chart);`;
    expect((await failure({ 'top.ts': moduleWith(body) })).message).toContain('top.ts:6: State B');
  });
});

test.each([
  [{ 'top.ts': '' }, 'top.ts: no module is exported'],
  [{ 'top.ts': 'export default () => 1;' }, 'top.ts: the default export is not a module'],
  [{ 'top.ts': `${IMPORT} export const b = ${tied(1)}, a = ${tied(2)};` }, 'the design: a, b.'],
  [{ 'top.txt': '' }, "top.txt: a design's name must end in .ts, .mts, .js, .mjs"],
  [{ 'top.ts': Buffer.from([1, 2, 3]) }, 'top.ts: this is a binary file'],
  [{ 'top.ts': ' '.repeat(1e6) }, 'no module is exported'],
  [{ 'top.ts': ' '.repeat(1e6 + 1) }, 'larger than the limit of 1 MB'],
  [{ 'top.ts': 'for (;;);' }, 'top.ts: the file was still running after 5 s'],
  [{ 'top.ts': 'await new Promise(() => {});' }, 'top.ts: the file was still running after 5 s'],
])('a file that gives no design is refused, case %#', async (files, message) => {
  const error = await failure(files);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});

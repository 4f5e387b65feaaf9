import { expect, test } from 'vitest';
import { workspace } from '../../support/command.js';

/** The built-in design with `data` as its LCD_DATA, which may read `word` and `io`. */
const designWith = (data) => ({
  'my.ts': `import { all, defineModule, ifElse, LCD_CTRL_PORTS, lcdCtrl } from 'lcd-ctrl-sim';
export default defineModule('mine', LCD_CTRL_PORTS, (m, io) => {
  const word = m.wire('RAW', 16);
  m.instance('inner', lcdCtrl, { ...io, LCD_DATA: word });
  m.assign(io.LCD_DATA, ${data});
});`,
});
const AMPLE = ['--time-limit', '150'];

test('the built-in design has every rule proved and everything covered', () => {
  const { status, stdout } = workspace().lcdsim('verify', '--json', '--seed', '7', ...AMPLE);
  const { ok, findings, proofs, seed, coverage, covers } = JSON.parse(stdout);
  expect([status, ok, findings, seed]).toEqual([0, true, [], 7]);
  expect(proofs).toContainEqual(expect.objectContaining({ rule: 'contract/pixel-count' }));
  expect(new Set(proofs.map((proof) => proof.status))).toEqual(new Set(['proved']));
  expect([coverage.states.hit.length, coverage.transitions.missed, covers.length]).toEqual([
    15,
    [],
    17,
  ]);
});

test('a fault that the tests find is saved, drawn, replayed, and the same for the same seed', () => {
  const { lcdsim, read } = workspace(designWith('word.and(0x7fff)'));
  const { status, stdout } = lcdsim('verify', 'my.ts', '--json', '--seed', '7');
  const { findings, proofs, counterexamples } = JSON.parse(stdout);
  expect([status, findings.map(({ rule }) => rule)]).toEqual([1, ['contract/colour']]);
  expect(proofs.filter((proof) => proof.status !== 'unknown')).toMatchObject([
    { rule: 'contract/colour', status: 'refuted' },
  ]);
  const [{ script, diagram, foundBy }] = counterexamples;
  expect([foundBy, read(script).split('\n').at(-2)]).toEqual(['tests', 'draw 0x8000 1']);
  expect(read(diagram)).toContain('contract/colour');
  expect(JSON.parse(lcdsim('run', script, '--json').stdout).findings).toMatchObject([
    { rule: 'contract/colour', cycle: 6 },
  ]);
  expect(lcdsim('verify', 'my.ts', '--json', '--seed', '7').stdout).toBe(stdout);
});

test('a fault for one colour and count passes the tests, and is found by the proof', () => {
  const { lcdsim, read } = workspace(
    designWith('ifElse(all(word.eq(0xbeef), io.NUM_PIX.eq(4321)), 0, word)'),
  );
  const tested = lcdsim('verify', 'my.ts', '--seed', '7', '--no-prove');
  expect([tested.status, tested.stdout]).toEqual([0, expect.stringContaining('No proof')]);
  const { status, stdout } = lcdsim('verify', 'my.ts', '--seed', '7', ...AMPLE);
  expect([status, stdout]).toEqual([1, expect.stringMatching(/contract\/colour +refuted/)]);
  expect(read('out/counterexample-colour.lcd')).toContain('draw 0xBEEF 4321');
});

test('with no proof the verdict is "tested", and with one "proved"', () => {
  const { lcdsim, read } = workspace();
  const args = ['verify', '--runs', '1', '--require-proof'];
  const tested = lcdsim('verify', '--runs', '1', '--no-prove');
  expect([tested.status, tested.stdout]).toEqual([
    0,
    expect.stringMatching(/\nTESTED: .*14 of 14 error rules are open \(.+\)\.\n$/),
  ]);
  expect(read('out/report.html')).toContain('<strong>TESTED</strong>');
  expect(lcdsim(...args, '--no-prove').status).toBe(2);
  const proved = lcdsim(...args);
  expect([proved.status, proved.stdout]).toEqual([
    0,
    expect.stringMatching(/assumes that LCD_Init_Done[^]*\nPROVED: no findings\.\n$/),
  ]);
});

test.each([[['--runs', '0']], [['--seed', 'x']], [['--time-limit', '-1']], [['absent.ts']]])(
  '%j is status 2',
  (args) => {
    expect(workspace().lcdsim('verify', ...args).status).toBe(2);
  },
);

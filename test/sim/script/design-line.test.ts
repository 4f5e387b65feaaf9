import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatSteps, InputError, lcdCtrl, parseScript, simulate } from '../../../sim/core.js';
import { loadScript } from '../../../sim/node/files/load-script.js';
import { workspace } from '../../support/command.js';

test('any paths are written so that they read back the same', () => {
  const awkward = fc.constantFrom(...'\n\r\u2028\x85\0"“”\\#, \ud800', '\\u{41}', '--', '//');
  const unit = fc.oneof(awkward, fc.string({ unit: 'binary', minLength: 1 }));
  fc.assert(
    fc.property(fc.array(fc.string({ unit, minLength: 1 }), { minLength: 1 }), (files) => {
      const text = formatSteps([{ kind: 'reset' }], ['A heading'], { files });
      expect(parseScript(Buffer.from(text)).design).toEqual({ files });
    }),
  );
});

test('loadScript finds the files from the script, by either slash', async () => {
  const { path } = workspace({
    'out/a.lcd': 'reset\nDESIGN "..\\new\\my top.ts", b.ts "c\\\\d.ts" # three',
    'out/c\\d.ts': '',
  });
  expect((await loadScript(path('out/a.lcd'))).design).toEqual({
    files: ['new/my top.ts', 'out/b.ts', 'out/c\\d.ts'].map(path),
  });
});

test.each([
  ['design', 'script:1: design needs the name of a file'],
  ['design ""', 'script:1: design needs the name of a file'],
  [`design ${'x'.repeat(4097)}`, 'script:1: FILE is too long'],
  [`design ${'x'.repeat(4096)}`, 'script: the script has no commands'],
  ['design a.ts\nreset\ndesign a.ts', 'script:3: the design is named on line 1 already'],
  ['desing a.ts', 'Did you mean "design"?'],
])('a wrong design command is refused, case %#', (text, message) => {
  expect(() => parseScript(text)).toThrow(message);
});

test('simulate never puts the built-in design in the place of a named one', () => {
  const script = 'draw red 1\ndesign mine.ts';
  expect(() => simulate(script)).toThrow(InputError);
  expect(() => simulate(script)).toThrow('script:2: the script names a design');
  expect(simulate(script, { design: lcdCtrl }).ok).toBe(true);
});

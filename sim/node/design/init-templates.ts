import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageInfo } from '../files/package-info.js';

const SCENE = `# lcdsim run scene.lcd draws this with your design, into out/screen.png.
design lcd-ctrl.ts

cursor 120 160    # one OP_SETCURSOR
draw 0x001C 3     # one OP_DRAWCOLOUR: three blue pixels

clear navy
rect 20 40 200 60 #ff8800
text 36 61 "My LCD_CTRL" white 2
line 20 120 219 299 yellow
`;

const TEST = `import { simulate, toText, verify } from 'lcd-ctrl-sim';
import { expect, test } from 'vitest';
import design from './lcd-ctrl.js';

test('draws one red pixel', () => {
  const run = simulate('draw red 1', { design });
  expect(run.findings).toEqual([]);
  expect(run.pixel(0, 0)).toBe(0xf800);

  // When you change the timing on purpose, npx vitest run -u writes the new waveform here.
  const signals = ['LCD_WR_N', 'LCD_RS', 'LCD_DATA', 'DONE_COLOUR'];
  expect(toText(run.diagram({ signals, title: 'One pixel' }))).toMatchInlineSnapshot(\`
    "One pixel
    cycle       0   1   2   3   4   5   6   7   8   9   10  11
    CLK         ┌─┐ ┌─┐ ┌─┐ ┌─┐ ┌─┐ ┌─┐ ┌─┐ ┌─┐ ┌─┐ ┌─┐ ┌─┐ ┌─┐
                ┘ └─┘ └─┘ └─┘ └─┘ └─┘ └─┘ └─┘ └─┘ └─┘ └─┘ └─┘ └──
    LCD_WR_N    ────────┐   ┌───────────┐   ┌────────────────────
                        └───┘           └───┘
                        ├───┤ 20 ns
                        ├──── 80 ns ────┤
    LCD_RS      ────────┐               ┌────────────────────────
                        └───────────────┘
    LCD_DATA     0000   │002C           │F800               │0000
    Word                │2C write       │pixel 1        │
    DONE_COLOUR                                         ┌───┐
                ────────────────────────────────────────┘   └────
    Clock 50 MHz, 20 ns a cycle."
  \`);
});

test('keeps the contract, by test and by proof', { timeout: 120_000 }, async () => {
  const { ok, findings } = await verify(design);
  expect(findings.map(({ message }) => message)).toEqual([]);
  expect(ok).toBe(true);
});
`;

const VITEST_CONFIG = `// Without this file, vitest would take the settings of a folder further up.
export default {};
`;

/** The files of a new project, by name. The design is the built-in one's own source. */
export function projectFiles(): Map<string, string> {
  const { name, root } = packageInfo();
  const copyOf = (file: string): string =>
    readFileSync(join(root, 'rtl/lcd-ctrl', file), 'utf8').replace("'../index.js'", `'${name}'`);
  return new Map([
    ['lcd-ctrl.ts', `${copyOf('lcd-ctrl.ts')}\nexport default lcdCtrl;\n`],
    ['datapath.ts', copyOf('datapath.ts')],
    ['control-unit.ts', copyOf('control-unit.ts')],
    ['scene.lcd', SCENE],
    ['lcd-ctrl.test.ts', TEST],
  ]);
}

/** What the test needs. The package is on no registry, so npm links to the running copy. */
export function testDependencies(): Record<string, string> {
  const { name, root } = packageInfo();
  return { [name]: `file:${root.replaceAll('\\', '/')}`, vitest: '4.1' };
}

/** What a folder needs to be a package of its own, package.json first. */
export function packageFiles(): Map<string, string> {
  const manifest = {
    private: true,
    type: 'module',
    scripts: { test: 'vitest run' },
    devDependencies: testDependencies(),
  };
  return new Map([
    ['package.json', `${JSON.stringify(manifest, undefined, 2)}\n`],
    ['vitest.config.js', VITEST_CONFIG],
  ]);
}

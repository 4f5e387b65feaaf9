import { expect, test } from 'vitest';
import { toVhdl } from '../../../rtl/export/vhdl.js';
import { defineModule } from '../../../rtl/index.js';
import { lcdCtrl } from '../../../rtl/lcd-ctrl/lcd-ctrl.js';
import { workspace } from '../../support/command.js';
import { describeWith } from '../../support/tools.js';
import { printed, vhdlBench } from './benches.js';
import { RECORDINGS } from './trials.js';

test("LCD_CTRL has the specification's ports in order, and its parts by name", () => {
  const text = toVhdl(lcdCtrl);
  expect([...text.matchAll(/^ +(\w+) +: (?:in|out) /gm)].map(([, name]) => name).join(' ')).toBe(
    'CLK RESET_L LCD_Init_Done OP_SETCURSOR XCOL YROW OP_DRAWCOLOUR RGB NUM_PIX ' +
      'DONE_CURSOR DONE_COLOUR LCD_CS_N LCD_WR_N LCD_RS LCD_DATA',
  );
  for (const piece of [
    'entity lcd_ctrl is',
    'is (E0, E1, E2, E3, E4, E5, E6, E7, E8, E9, E10, E11, E12, E13, E14);',
    'case STATE is',
    'RXCOL_register : process (CLK, RESET_L)',
    'NUMPIX <= NUMPIX - 1;',
    'with QDAT select',
    'x"002A"',
  ]) {
    expect(text).toContain(piece);
  }
  expect(text).not.toMatch(/function|_int\b|_sig\b|_part\d|std_logic_vector\([A-Z]/);
});

test('a name is changed only if it must be, and never to one that the design has', () => {
  const ports = { inputs: { data: 1, DATA: 1, DATA_sig: 1, _a__b_: 1 }, outputs: { out: 1 } };
  const text = toVhdl(
    defineModule('entity', ports, (m, io) => {
      m.assign(io.out, m.fsm('FSM', { wait: { next: 'Data' }, Data: { next: 'wait' } }).is('Data'));
    }),
  );
  expect([...text.matchAll(/^ +(\w+) +: (?:in|out) /gm)].map(([, name]) => name).join(' ')).toBe(
    'CLK RESET_L data DATA_sig_2 DATA_sig a_b out_sig',
  );
  expect(text).toContain('-- named _a__b_ in the design');
  expect(text).toContain('entity entity_top is');
  expect(text).toContain('is (FSM_wait, FSM_Data);');
});

describeWith(['ghdl'], 'exported VHDL under GHDL', () => {
  const texts = RECORDINGS.map(({ design }) => toVhdl(design));
  const files = { 'all.vhd': texts.join('\n'), 'bench.vhd': vhdlBench(RECORDINGS) };
  const quiet = { status: 0, stdout: '', stderr: '' };

  test.each(['93', '08'])('as VHDL-%s it has no warnings, and equals the engine', (standard) => {
    const { exec } = workspace(files);
    const ghdl = (command, ...args) => exec('ghdl', [command, `--std=${standard}`, ...args]);
    expect(ghdl('-a', '-Whide', '-Wreserved', '-Wunused', 'all.vhd')).toMatchObject(quiet);
    expect(ghdl('-a', 'bench.vhd')).toMatchObject(quiet);
    const { stdout, stderr } = ghdl('-r', 'bench');
    const { outputs, noise } = printed(stdout + stderr, RECORDINGS.length);
    expect(noise).toEqual([]);
    RECORDINGS.forEach((recording, at) =>
      expect(outputs[at], texts[at]).toEqual(recording.outputs),
    );
  });

  test('it synthesises, and GHDL finds no latch', () => {
    const { exec, write } = workspace();
    const synthesise = (text) => {
      write('one.vhd', text);
      const result = exec('ghdl', ['--synth', 'one.vhd', '-e', /^entity (\w+)/m.exec(text)[1]]);
      // GHDL remarks on each memory, and on words that no port can write.
      return {
        ...result,
        stderr: result.stderr.replace(
          /.*(note: found R[AO]M|no assignment for offsets).*\n.*\n.*\n/g,
          '',
        ),
      };
    };
    for (const text of texts)
      expect(synthesise(text), text).toMatchObject({ status: 0, stderr: '' });
    const latched = texts[0].replace('LCD_RS <= RS;', "LCD_RS <= RS when LD_DRAW = '1';");
    expect(synthesise(latched).stderr).toContain('latch');
  });
});

import { describe, expect, it } from 'vitest';
import { readIntelHex, readMif, readSettings } from '../../../../sim/board/quartus/index.js';

describe("Quartus's files", () => {
  it('reads settings without running them', () => {
    const { assignments, pins } = readSettings(
      [
        '# set_global_assignment -name VHDL_FILE gone.vhd',
        '\tset_global_assignment -name VHDL_FILE "..\\my src\\a.vhd" -library lab ;# kept',
        'set_global_assignment -library "x" -name VERILOG_FILE [file join $::quartus(qip_path) "b c.v"]',
        'set_location_assignment PIN_W15 -to KEY[2]',
        'set_location_assignment PIN_Y16 -to KEY[3] -disable',
      ].join('\r\n'),
    );
    expect(assignments.map(({ value }) => value)).toEqual(['..\\my src\\a.vhd', 'b c.v']);
    expect([...pins]).toEqual([['KEY[2]', 'W15']]);
  });

  const mif = (body) => `WIDTH=4; DEPTH=6; % a\nnote % DATA_RADIX=DEC;\nCONTENT\nBEGIN\n${body}`;
  it('reads ranges, runs and negative words of a .mif, the later line winning', () => {
    expect(readMif(mif('[0..4] : 1 2; 2 : -1 7; END;'), 'a.mif')).toEqual([
      1n,
      2n,
      15n,
      7n,
      1n,
      0n,
    ]);
  });

  it.each([
    ['0 : 1F; END;', /a.mif:5: "1F" is not a number/],
    ['0 : 1\n1 : 2; END;', /a.mif:5: .* missing/],
    ['0 : 1;', /cut short/],
  ])('refuses the .mif content %j', (body, message) => {
    expect(() => readMif(mif(body), 'a.mif')).toThrow(message);
  });

  it.each([':020001001234B7', ':020002001234B6'])('reads word and byte addresses: %s', (second) => {
    const text = `:02000000F80006\n${second}\n:00000001FF`;
    expect(readIntelHex(text, 'a.hex', 16)).toEqual([0xf800n, 0x1234n]);
  });

  it('refuses a wrong checksum', () => {
    expect(() => readIntelHex(':02000000F80007', 'a.hex')).toThrow(/a.hex:1: .*expected 06h/);
  });
});

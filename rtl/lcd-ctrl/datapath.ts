import { counter, decoder, defineModule, mux, register } from '../index.js';

/** What the control unit tells the datapath. */
export const CONTROL = {
  LD_CURSOR: 1,
  LD_DRAW: 1,
  DEC_PIX: 1,
  CL_DAT: 1,
  LD_2C: 1,
  INC_DAT: 1,
  CL_LCD_DATA: 1,
  RSDAT: 1,
  RSCOM: 1,
} as const;

/** What the datapath tells the control unit. */
export const STATUS = {
  ENDPIX: 1,
  D0: 1,
  D1: 1,
  D2: 1,
  D3: 1,
  D4: 1,
  D5: 1,
  D6: 1,
  D7: 1,
} as const;

export const datapath = defineModule(
  'datapath',
  {
    inputs: { XCOL: 8, YROW: 9, RGB: 16, NUM_PIX: 17, ...CONTROL },
    outputs: { LCD_RS: 1, LCD_DATA: 16, ...STATUS },
  },
  (m, io) => {
    const RXCOL = register(m, 'RXCOL', { load: io.LD_CURSOR, data: io.XCOL });
    const RYROW = register(m, 'RYROW', { load: io.LD_CURSOR, data: io.YROW });
    const RRGB = register(m, 'RRGB', { load: io.LD_DRAW, data: io.RGB });

    const NUMPIX = counter(m, 'NUMPIX', { load: io.LD_DRAW, data: io.NUM_PIX, down: io.DEC_PIX });
    m.assign(io.ENDPIX, NUMPIX.eq(0));

    // QDAT numbers the word being sent.
    const QDAT = counter(m, 'QDAT', {
      width: 3,
      clear: io.CL_DAT,
      load: io.LD_2C,
      data: 6,
      up: io.INC_DAT,
    });
    decoder(m, 'DECODER', QDAT, [io.D0, io.D1, io.D2, io.D3, io.D4, io.D5, io.D6, io.D7]);

    const WORD = mux(m, 'WORD', QDAT, [
      0x002a, // column command
      0x0000, // x high
      RXCOL.zeroExtend(16), // x low
      0x002b, // row command
      RYROW.bit(8).zeroExtend(16), // y high
      RYROW.bits(7, 0).zeroExtend(16), // y low
      0x002c, // write command
      RRGB, // pixel
    ]);
    mux(m, io.LCD_DATA, io.CL_LCD_DATA, [WORD, 0]);

    const RS = register(m, 'RS', { set: io.RSDAT, clear: io.RSCOM, reset: 1 });
    m.assign(io.LCD_RS, RS);
  },
);

import { defineModule, low, not, otherwise, when } from '../index.js';
import { CONTROL, STATUS } from './datapath.js';

export const controlUnit = defineModule(
  'control_unit',
  {
    inputs: { LCD_Init_Done: 1, OP_SETCURSOR: 1, OP_DRAWCOLOUR: 1, ...STATUS },
    outputs: { DONE_CURSOR: 1, DONE_COLOUR: 1, LCD_CS_N: 1, LCD_WR_N: 1, ...CONTROL },
  },
  (m, io) => {
    const { LCD_Init_Done, OP_SETCURSOR, OP_DRAWCOLOUR, ENDPIX, D2, D5, D6 } = io;
    const { LD_CURSOR, LD_DRAW, DEC_PIX, CL_DAT, LD_2C, INC_DAT, CL_LCD_DATA, RSDAT, RSCOM } = io;
    const { DONE_CURSOR, DONE_COLOUR, LCD_CS_N, LCD_WR_N } = io;

    m.fsm('STATE', {
      E0: {
        asserts: [CL_LCD_DATA],
        next: [
          when(not(LCD_Init_Done), 'E0'),
          when(OP_SETCURSOR, 'E1'),
          when(OP_DRAWCOLOUR, 'E14'),
          otherwise('E0'),
        ],
      },
      E1: { asserts: [LD_CURSOR, CL_DAT, RSCOM, CL_LCD_DATA], next: 'E2' },
      E2: { asserts: [low(LCD_CS_N), low(LCD_WR_N)], next: 'E3' },
      E3: { next: 'E4' },
      // "Otherwise" is D0, D1, D3 or D4, since D7 cannot occur here.
      E4: { next: [when(D2, 'E12'), when(D5, 'E11'), when(D6, 'E5'), otherwise('E13')] },
      E5: { asserts: [RSDAT, INC_DAT], next: 'E6' },
      E6: { asserts: [low(LCD_CS_N), low(LCD_WR_N)], next: 'E7' },
      E7: { asserts: [DEC_PIX], next: 'E8' },
      E8: { next: 'E9' },
      E9: { next: [when(ENDPIX, 'E10'), otherwise('E6')] },
      E10: { asserts: [DONE_COLOUR], next: 'E0' },
      E11: { asserts: [DONE_CURSOR], next: 'E0' },
      E12: { asserts: [RSCOM, INC_DAT], next: 'E2' },
      E13: { asserts: [RSDAT, INC_DAT], next: 'E2' },
      E14: { asserts: [LD_DRAW, LD_2C, RSCOM, CL_LCD_DATA], next: 'E2' },
    });
  },
);

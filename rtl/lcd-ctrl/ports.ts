/** LCD_CTRL's ports and their widths, beside CLK and RESET_L. */
export const LCD_CTRL_PORTS = {
  inputs: {
    LCD_Init_Done: 1,
    OP_SETCURSOR: 1,
    XCOL: 8,
    YROW: 9,
    OP_DRAWCOLOUR: 1,
    RGB: 16,
    NUM_PIX: 17,
  },
  outputs: {
    DONE_CURSOR: 1,
    DONE_COLOUR: 1,
    LCD_CS_N: 1,
    LCD_WR_N: 1,
    LCD_RS: 1,
    LCD_DATA: 16,
  },
} as const;

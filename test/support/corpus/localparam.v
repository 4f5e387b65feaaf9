module LCD_CTRL (
  input CLK, RESET_L, LCD_Init_Done, OP_SETCURSOR, OP_DRAWCOLOUR,
  input [7:0] XCOL,
  input [8:0] YROW,
  input [15:0] RGB,
  input [16:0] NUM_PIX,
  output DONE_CURSOR, DONE_COLOUR, LCD_CS_N, LCD_WR_N, LCD_RS,
  output [15:0] LCD_DATA
);
  localparam IDLE = 0, CURSOR = 1, DRAW = 2, STROBE = 3, HOLD1 = 4, HOLD2 = 5, HOLD3 = 6, DONE = 7;
  reg [2:0] state, next, step;
  reg [7:0] x;
  reg [8:0] y;
  reg [15:0] colour, word;
  reg [16:0] count;

  always @(posedge CLK or negedge RESET_L)
    if (!RESET_L) state <= IDLE;
    else state <= next;

  always @* begin
    next = state;
    case (state)
      IDLE:
        if (LCD_Init_Done && OP_SETCURSOR) next = CURSOR;
        else if (LCD_Init_Done && OP_DRAWCOLOUR) next = DRAW;
      CURSOR, DRAW: next = STROBE;
      STROBE: next = HOLD1;
      HOLD1: next = HOLD2;
      HOLD2: next = HOLD3;
      HOLD3: next = step == 5 || (step == 7 && count == 0) ? DONE : STROBE;
      DONE: next = IDLE;
    endcase
  end

  always @(posedge CLK or negedge RESET_L)
    if (!RESET_L) {step, x, y, colour, count} <= 0;
    else if (state == CURSOR) {step, x, y} <= {3'd0, XCOL, YROW};
    else if (state == DRAW) {step, colour, count} <= {3'd6, RGB, NUM_PIX};
    else if (state == STROBE && step == 7) count <= count - 1;
    else if (state == HOLD3 && step != 5 && step != 7) step <= step + 1;

  always @*
    case (step)
      0: word = 16'h002A;
      1: word = 0;
      2: word = x;
      3: word = 16'h002B;
      4: word = y[8];
      5: word = y[7:0];
      6: word = 16'h002C;
      7: word = colour;
    endcase

  assign LCD_DATA = state >= STROBE ? word : 0;
  assign LCD_RS = step != 0 && step != 3 && step != 6;
  assign LCD_CS_N = state != STROBE;
  assign LCD_WR_N = state != STROBE;
  assign DONE_CURSOR = state == DONE && step == 5;
  assign DONE_COLOUR = state == DONE && step == 7;
endmodule

module LCD_CTRL (
  input CLK, RESET_L, LCD_Init_Done, OP_SETCURSOR, OP_DRAWCOLOUR,
  input [7:0] XCOL,
  input [8:0] YROW,
  input [15:0] RGB,
  input [16:0] NUM_PIX,
  output DONE_CURSOR, DONE_COLOUR, LCD_CS_N, LCD_WR_N, LCD_RS,
  output [15:0] LCD_DATA
);
  wire idle, load, strobe, advance;
  wire [2:0] step;
  wire [7:0] x;
  wire [8:0] y;
  wire [15:0] colour;
  wire [16:0] pixels;
  wire last = step == 5 || (step == 7 && pixels == 0);

  control uc (
    .clk(CLK), .reset_l(RESET_L), .start(LCD_Init_Done & (OP_SETCURSOR | OP_DRAWCOLOUR)), .last(last),
    .idle(idle), .load(load), .strobe(strobe), .advance(advance));
  counter #(33) operands (CLK, RESET_L, load, 1'b0, {XCOL, YROW, RGB}, {x, y, colour});
  counter #(.N(17)) cnt_pix (CLK, RESET_L, load, strobe && step == 7, NUM_PIX, pixels);
  counter #(3, 1) cnt_dat (CLK, RESET_L, idle, advance && step != 7, OP_SETCURSOR ? 3'd0 : 3'd6, step);

  wire [127:0] words = {colour, 16'h2C, 8'd0, y[7:0], 15'd0, y[8], 16'h2B, 8'd0, x, 16'd0, 16'h2A};
  wire [7:0] is_data = 8'b10110110;
  assign LCD_DATA = idle | load ? 16'd0 : words[16 * step +: 16];
  assign LCD_RS = is_data[step];
  not (LCD_CS_N, strobe);
  not (LCD_WR_N, strobe);
  assign DONE_CURSOR = advance && last && step == 5;
  assign DONE_COLOUR = advance && last && step == 7;
endmodule

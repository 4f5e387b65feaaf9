`timescale 1ns / 1ps
`define IDLE 2'd0
`define LOAD 2'd1
`define SEND 2'd2
`define DONE 2'd3

module LCD_CTRL (CLK, RESET_L, LCD_Init_Done, OP_SETCURSOR, XCOL, YROW, OP_DRAWCOLOUR, RGB, NUM_PIX,
                 DONE_CURSOR, DONE_COLOUR, LCD_CS_N, LCD_WR_N, LCD_RS, LCD_DATA);
  input CLK, RESET_L, LCD_Init_Done, OP_SETCURSOR, OP_DRAWCOLOUR;
  input [7:0] XCOL;
  input [8:0] YROW;
  input [15:0] RGB;
  input [16:0] NUM_PIX;
  output DONE_CURSOR, DONE_COLOUR, LCD_CS_N, LCD_WR_N, LCD_RS;
  output [15:0] LCD_DATA;

  reg [1:0] state = `IDLE;
  reg [4:0] t = 0; // the word, then the clock within it
  reg [7:0] x;
  reg [8:0] y;
  reg [15:0] colour;
  reg [16:0] n;

  function [16:0] word(input [2:0] step, input [7:0] column, input [8:0] row, input [15:0] pixel);
    casez (step)
      3'b000: word = 17'h0002A;
      3'b001: word = 17'h10000;
      3'b010: word = {9'h100, column};
      3'b011: word = 17'h0002B;
      3'b10?: word = {9'h100, step[0] ? row[7:0] : {7'd0, row[8]}};
      3'b110: word = 17'h0002C;
      default: word = {1'b1, pixel};
    endcase
  endfunction

  always @(posedge CLK)
    if (!RESET_L) state <= `IDLE;
    else
      case (state)
        `IDLE: begin
          t <= OP_SETCURSOR ? 0 : 24;
          if (LCD_Init_Done && (OP_SETCURSOR || OP_DRAWCOLOUR)) state <= `LOAD;
        end
        `LOAD: begin
          x <= XCOL; y <= YROW; colour <= RGB; n <= NUM_PIX;
          state <= `SEND;
        end
        `SEND:
          if (t == 23 || (t == 31 && n == 1)) state <= `DONE;
          else if (t == 31) begin t <= 28; n <= n - 1; end
          else t <= t + 1;
        `DONE: state <= `IDLE;
      endcase

  assign {LCD_RS, LCD_DATA} = state == `SEND ? word(t[4:2], x, y, colour) : 17'h10000;
  assign LCD_CS_N = !(state == `SEND && t[1:0] == 0);
  assign LCD_WR_N = LCD_CS_N;
  assign DONE_CURSOR = state == `DONE && t == 23;
  assign DONE_COLOUR = state == `DONE && t == 31;
endmodule

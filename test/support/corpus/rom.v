module LCD_CTRL (
  input CLK, RESET_L, LCD_Init_Done, OP_SETCURSOR, OP_DRAWCOLOUR,
  input [7:0] XCOL,
  input [8:0] YROW,
  input [15:0] RGB,
  input [16:0] NUM_PIX,
  output DONE_CURSOR, DONE_COLOUR, LCD_CS_N, LCD_WR_N, LCD_RS,
  output [15:0] LCD_DATA
);
  localparam IDLE = 2'd0, LOAD = 2'd1, SEND = 2'd2, DONE = 2'd3;
  reg [1:0] state, phase;
  reg [2:0] address;
  reg [16:0] sent, total;
  reg [15:0] operand[1:4];

  // RS, the operand to send or 0 for none, and a fixed byte.
  reg [11:0] rom[0:7];
  initial begin
    rom[0] = 12'h02A; rom[1] = 12'h800; rom[2] = 12'h900;
    rom[3] = 12'h02B; rom[4] = 12'hA00; rom[5] = 12'hB00;
    rom[6] = 12'h02C; rom[7] = 12'hC00;
  end
  wire [11:0] entry = rom[address];

  always @(posedge CLK)
    if (state == LOAD) begin
      operand[1] <= XCOL; operand[2] <= YROW[8]; operand[3] <= YROW[7:0]; operand[4] <= RGB;
      total <= NUM_PIX;
    end

  always @(posedge CLK or negedge RESET_L)
    if (!RESET_L) begin
      state <= IDLE; phase <= 0; address <= 0; sent <= 0;
    end else
      case (state)
        IDLE: begin
          address <= OP_SETCURSOR ? 0 : 6;
          if (LCD_Init_Done && (OP_SETCURSOR || OP_DRAWCOLOUR)) state <= LOAD;
        end
        LOAD: begin sent <= 1; state <= SEND; end
        SEND: begin
          phase <= phase + 1;
          if (phase == 3) begin
            if (address == 5 || (address == 7 && sent == total)) state <= DONE;
            else if (address == 7) sent <= sent + 1;
            else address <= address + 1;
          end
        end
        DONE: state <= IDLE;
      endcase

  assign LCD_DATA = state != SEND ? 0 : entry[10:8] == 0 ? entry[7:0] : operand[entry[10:8]];
  assign LCD_RS = entry[11];
  assign LCD_CS_N = state != SEND || phase != 0;
  assign LCD_WR_N = state != SEND || phase != 0;
  assign DONE_CURSOR = state == DONE && address == 5;
  assign DONE_COLOUR = state == DONE && address == 7;
endmodule

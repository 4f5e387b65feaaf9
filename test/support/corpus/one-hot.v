module LCD_CTRL (
  input CLK, RESET_L, LCD_Init_Done, OP_SETCURSOR, OP_DRAWCOLOUR,
  input [7:0] XCOL,
  input [8:0] YROW,
  input [15:0] RGB,
  input [16:0] NUM_PIX,
  output DONE_CURSOR, DONE_COLOUR, LCD_CS_N, LCD_WR_N, LCD_RS,
  output [15:0] LCD_DATA
);
  localparam [5:0] IDLE = 6'b000001, LOAD = 6'b000010, LOW = 6'b000100,
                   HIGH1 = 6'b001000, HIGH2 = 6'b010000, HIGH3 = 6'b100000;
  reg [5:0] state;
  reg drawing, first;
  reg [53:0] queue; // six bytes, each after its RS
  reg [15:0] colour;
  reg [16:0] words;

  always @(posedge CLK or negedge RESET_L)
    if (!RESET_L) state <= IDLE;
    else
      case (state)
        IDLE: if (LCD_Init_Done && (OP_SETCURSOR || OP_DRAWCOLOUR)) state <= LOAD;
        LOAD: state <= LOW;
        LOW: state <= HIGH1;
        HIGH1: state <= HIGH2;
        HIGH2: state <= HIGH3;
        HIGH3: state <= |words ? LOW : IDLE;
        default: state <= IDLE;
      endcase

  // The datapath has no reset.
  always @(posedge CLK) begin
    if (state[0]) drawing <= !OP_SETCURSOR;
    if (state[1]) begin
      queue <= {drawing ? 9'h02C : 9'h02A, 9'h100, 1'b1, XCOL, 9'h02B, 8'h80, YROW[8], 1'b1, YROW[7:0]};
      words <= drawing ? NUM_PIX : 17'd5;
      colour <= RGB;
      first <= 1;
    end
    if (state[5]) begin
      queue <= queue << 9;
      words <= words - 1'b1;
      first <= 0;
    end
  end

  assign {LCD_RS, LCD_DATA} = |state[1:0] ? 17'h10000
                            : drawing && !first ? {1'b1, colour} : {queue[53], 8'h00, queue[52:45]};
  assign {LCD_CS_N, LCD_WR_N} = {2{~state[2]}};
  assign DONE_CURSOR = state[5] && words == 0 && !drawing;
  assign DONE_COLOUR = state[5] && words == 0 && drawing;
endmodule

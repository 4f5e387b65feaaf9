module LCD_CTRL (
  input CLK, RESET_L, LCD_Init_Done, OP_SETCURSOR, OP_DRAWCOLOUR,
  input [7:0] XCOL,
  input [8:0] YROW,
  input [15:0] RGB,
  input [16:0] NUM_PIX,
  output logic DONE_CURSOR, DONE_COLOUR, LCD_CS_N, LCD_WR_N, LCD_RS,
  output logic [15:0] LCD_DATA
);
  enum logic [3:0] {IDLE = 4'b0001, LOAD = 4'b0010, SEND = 4'b0100, DONE = 4'b1000} state;
  typedef struct packed {
    logic [7:0] x;
    logic [8:0] y;
    logic [15:0] colour;
  } operands_t;
  operands_t taken;
  logic [1:0] phase;
  logic [2:0] step;
  logic [16:0] left;

  always_ff @(posedge CLK, negedge RESET_L)
    if (!RESET_L) begin
      state <= IDLE; taken <= '0; phase <= '0; step <= '0; left <= '0;
    end else
      case (state)
        IDLE: begin
          step <= OP_SETCURSOR ? 3'd0 : 3'd6;
          if (LCD_Init_Done && (OP_SETCURSOR || OP_DRAWCOLOUR)) state <= LOAD;
        end
        LOAD: begin
          taken <= {XCOL, YROW, RGB}; left <= NUM_PIX; state <= SEND;
        end
        SEND: begin
          phase <= phase + 2'd1;
          if (phase == 3) begin
            if (step == 5 || (step == 7 && left == 1)) state <= DONE;
            else if (step == 7) left <= left - 17'd1;
            else step <= step + 3'd1;
          end
        end
        default: state <= IDLE;
      endcase

  wire [15:0] x = taken.x, y = taken.y;
  assign LCD_DATA = state != SEND || step == 1 ? '0
                  : step == 0 ? lcd_pkg::CASET : step == 2 ? x
                  : step == 3 ? lcd_pkg::PASET : step == 4 ? y / 256 : step == 5 ? y % 256
                  : step == 6 ? lcd_pkg::RAMWR : taken.colour;
  assign LCD_RS = step % 3 != 0;
  assign LCD_CS_N = state != SEND || phase != 0;
  assign LCD_WR_N = LCD_CS_N;
  assign DONE_CURSOR = state == DONE && step == 5;
  assign DONE_COLOUR = state == DONE && step == 7;
endmodule

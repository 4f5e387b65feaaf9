module LCD_CTRL (
  input CLK, RESET_L, LCD_Init_Done, OP_SETCURSOR, OP_DRAWCOLOUR,
  input [7:0] XCOL,
  input [8:0] YROW,
  input [15:0] RGB,
  input [16:0] NUM_PIX,
  output reg DONE_CURSOR, DONE_COLOUR, LCD_CS_N, LCD_WR_N, LCD_RS,
  output reg [15:0] LCD_DATA
);
  parameter IDLE = 2'b00, LOAD = 2'b01, SEND = 2'b11, DONE = 2'b10;
  reg [1:0] state, phase;
  reg [2:0] step;
  reg [7:0] x;
  reg [8:0] y;
  reg [15:0] colour;
  integer left;

  task put(input rs, input [15:0] data);
    {LCD_CS_N, LCD_WR_N, LCD_RS, LCD_DATA} <= {2'b00, rs, data};
  endtask

  always @(posedge CLK, negedge RESET_L)
    if (~RESET_L) begin
      state <= IDLE; phase <= 0; step <= 0; x <= 0; y <= 0; colour <= 0; left <= 0;
      LCD_CS_N <= 1; LCD_WR_N <= 1; LCD_RS <= 1; LCD_DATA <= 0; DONE_CURSOR <= 0; DONE_COLOUR <= 0;
    end else begin
      LCD_CS_N <= 1; LCD_WR_N <= 1; DONE_CURSOR <= 0; DONE_COLOUR <= 0;
      case (state)
        IDLE: if (LCD_Init_Done & (OP_SETCURSOR | OP_DRAWCOLOUR)) begin
          step <= OP_SETCURSOR ? 0 : 6;
          state <= LOAD;
        end
        LOAD: begin
          x <= XCOL; y <= YROW; colour <= RGB; left <= NUM_PIX;
          state <= SEND;
        end
        SEND: begin
          phase <= phase + 1'b1;
          if (phase == 0)
            case (step)
              0: put(0, 'h2A);
              1: put(1, 0);
              2: put(1, x);
              3: put(0, 'h2B);
              4: put(1, y >> 8);
              5: put(1, y & 255);
              6: put(0, 'h2C);
              default: begin put(1, colour); left <= left - 1; end
            endcase
          else if (&phase) begin
            if (step == 5) begin DONE_CURSOR <= 1; state <= DONE; end
            else if (step < 7) step <= step + 1'b1;
            else if (left <= 0) begin DONE_COLOUR <= 1; state <= DONE; end
          end
        end
        DONE: begin LCD_DATA <= 0; state <= IDLE; end
      endcase
    end
endmodule

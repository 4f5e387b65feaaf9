module LCD_CTRL (
  input CLK, RESET_L, LCD_Init_Done, OP_SETCURSOR, OP_DRAWCOLOUR,
  input [7:0] XCOL,
  input [8:0] YROW,
  input [15:0] RGB,
  input [16:0] NUM_PIX,
  output logic DONE_CURSOR, DONE_COLOUR, LCD_CS_N, LCD_WR_N, LCD_RS,
  output logic [15:0] LCD_DATA
);
  typedef enum logic [3:0] {
    REST, GET_XY, CMD_X, X_HIGH, X_LOW, CMD_Y, Y_HIGH, Y_LOW, XY_DONE, GET_RGB, CMD_WRITE, PIXEL, RGB_DONE
  } state_t;
  state_t state, next;
  logic [1:0] tick;
  logic [7:0] x;
  logic [8:0] y;
  logic [15:0] colour;
  logic [16:0] left;
  wire [7:0] y_low = y[7:0];
  wire y_high = y[8];

  always_ff @(posedge CLK or negedge RESET_L)
    if (!RESET_L) begin
      state <= REST; tick <= '0; x <= '0; y <= '0; colour <= '0; left <= '0;
    end else begin
      state <= next;
      tick <= next != state ? '0 : tick + 1'b1;
      if (state == GET_XY) {x, y} <= {XCOL, YROW};
      if (state == GET_RGB) {colour, left} <= {RGB, NUM_PIX};
      if (state == PIXEL && tick == 0) left <= left - 1'b1;
    end

  always_comb begin
    next = state;
    case (state)
      REST:
        if (LCD_Init_Done && OP_SETCURSOR) next = GET_XY;
        else if (LCD_Init_Done && OP_DRAWCOLOUR) next = GET_RGB;
      GET_XY: next = CMD_X;
      CMD_X: if (tick == 3) next = X_HIGH;
      X_HIGH: if (tick == 3) next = X_LOW;
      X_LOW: if (tick == 3) next = CMD_Y;
      CMD_Y: if (tick == 3) next = Y_HIGH;
      Y_HIGH: if (tick == 3) next = Y_LOW;
      Y_LOW: if (tick == 3) next = XY_DONE;
      GET_RGB: next = CMD_WRITE;
      CMD_WRITE: if (tick == 3) next = PIXEL;
      PIXEL: if (tick == 3 && left == 0) next = RGB_DONE;
      default: next = REST;
    endcase
  end

  always_comb begin
    LCD_CS_N = tick != 0;
    LCD_RS = state != CMD_X && state != CMD_Y && state != CMD_WRITE;
    LCD_DATA = '0;
    case (state)
      CMD_X: LCD_DATA = 16'h2A;
      X_HIGH: LCD_DATA = '0;
      X_LOW: LCD_DATA = x;
      CMD_Y: LCD_DATA = 16'h2B;
      Y_HIGH: LCD_DATA = y_high;
      Y_LOW: LCD_DATA = y_low;
      CMD_WRITE: LCD_DATA = 16'h2C;
      PIXEL: LCD_DATA = colour;
      default: LCD_CS_N = 1;
    endcase
    LCD_WR_N = LCD_CS_N;
    DONE_CURSOR = state == XY_DONE;
    DONE_COLOUR = state == RGB_DONE;
  end
endmodule

// A ball over a sunset, for a DE1-SoC with an LT24. Every pixel of every frame is computed and sent.
//   rst    (SW9) resets while it is high. The first frame begins 130 ms later, and each takes 6.144 ms.
//   play   (SW0) lets the ball move, by one pixel each way in each frame. It starts at (120, 100).
//   night  (SW1) makes the sky 0008.
//   nudge  (KEY1) moves the ball 16 pixels to the right, once for each press.
//   lamp   (LEDR0) is lit once frames are being sent.
// The ball is FFE0, within 24 pixels of its centre. From row 256 down, squares of 16 are 0320 and
// 0540. The sky above has red y / 8, green y / 8 and blue 31 - y / 16.
module bounce (
  input osc, input rst, input play, input night, input nudge,
  output lamp,
  output LT24_LCD_ON, output LT24_RESETn, output LT24_CSn, output LT24_RDn,
  output LT24_WRn, output LT24_RS, output [15:0] LT24_D
);
  localparam RADIUS = 24;

  wire [7:0] x;
  wire [8:0] y;
  wire frame_ends;
  reg [7:0] ball_x;
  reg [8:0] ball_y;
  reg leftwards, upwards, was_down;

  always @(posedge osc)
    if (rst) begin
      ball_x <= 120;
      ball_y <= 100;
      {leftwards, upwards, was_down} <= 0;
    end else if (frame_ends) begin
      was_down <= !nudge;
      if (!nudge && !was_down && ball_x < 224 - RADIUS) ball_x <= ball_x + 8'd16;
      else if (play) begin
        ball_x <= leftwards ? ball_x - 8'd1 : ball_x + 8'd1;
        ball_y <= upwards ? ball_y - 9'd1 : ball_y + 9'd1;
        if (ball_x <= RADIUS + 1) leftwards <= 0;
        if (ball_x >= 238 - RADIUS) leftwards <= 1;
        if (ball_y <= RADIUS + 1) upwards <= 0;
        if (ball_y >= 254 - RADIUS) upwards <= 1;
      end
    end

  // Two stages, well within the four clocks of a pixel.
  reg [8:0] dx, dy;
  reg [15:0] colour;
  wire [17:0] distance = dx * dx + dy * dy;
  wire [15:0] sky = night ? 16'h0008 : {y[7:3], 1'b0, y[7:3], 5'd31 - y[8:4]};
  always @(posedge osc) begin
    dx <= x > ball_x ? x - ball_x : ball_x - x;
    dy <= y > ball_y ? y - ball_y : ball_y - y;
    if (distance <= RADIUS * RADIUS) colour <= 16'hFFE0;
    else if (y[8]) colour <= x[4] ^ y[4] ? 16'h0540 : 16'h0320;
    else colour <= sky;
  end

  scan_out panel (
    .clk(osc), .rst(rst), .colour(colour), .x(x), .y(y), .frame_ends(frame_ends), .running(lamp),
    .reset_n(LT24_RESETn), .wr_n(LT24_WRn), .rs(LT24_RS), .data(LT24_D));
  assign {LT24_LCD_ON, LT24_RDn, LT24_CSn} = 3'b110;
endmodule

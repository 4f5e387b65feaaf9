// A small project for a clock of 1 MHz, in which each switch is a habit or a fault. Pixel (0, 0) is
// 0001 after KEY1 has been down for 21 ms, 0002 after KEY3, and any byte that comes at 19,200 baud.
//   SW0 no backlight   SW1 no sleep out   SW2 no display on   SW3 a pixel of 0003 after 900 ms
//   SW4 a new colour for ever   SW5 the panel stays in reset   SW6 it never starts
// `calm` resets it while it is high.
module gadget (
  input osc, input calm, input [3:0] KEY, input [6:0] SW, inout [35:0] GPIO_0,
  output LT24_LCD_ON, output LT24_RESET_N, output reg LT24_WR_N, output reg LT24_RS,
  output reg [15:0] LT24_D
);
  localparam [1:0] BOOT = 0, SETUP = 1, IDLE = 2;
  reg [1:0] state, beat, calm_sync;
  reg [2:0] index;
  reg [19:0] timer;
  reg [14:0] down;
  reg [15:0] colour;
  reg [9:0] shift;
  reg [6:0] baud;
  wire reset = calm_sync[1];
  wire [8:0] word = index == 0 ? (SW[1] ? 9'h000 : 9'h011) : index == 1 ? 9'h036 : index == 2 ? 9'h148
    : index == 3 ? 9'h03A : index == 4 ? 9'h155 : index == 5 ? (SW[2] ? 9'h000 : 9'h029) : 9'h02C;
  assign LT24_LCD_ON = !SW[0];
  assign LT24_RESET_N = !SW[5];

  task draw(input [15:0] value);
    begin colour <= value; index <= 6; state <= SETUP; end
  endtask

  always @(posedge osc) calm_sync <= {calm_sync[0], calm};
  always @(posedge osc)
    if (reset) begin
      {beat, index, timer, down, colour, shift, baud} <= 0;
      state <= BOOT;
      LT24_WR_N <= 1;
    end else begin
      if (timer != 20'hFFFFF) timer <= timer + 20'd1;
      down <= KEY[1] ? 15'd0 : down + (down != 21000);
      if (baud != 0) baud <= baud - 7'd1;
      else if (shift == 0) begin
        if (!GPIO_0[5]) begin shift <= 10'h200; baud <= 77; end
      end else begin
        shift <= shift[1] ? 10'd0 : {GPIO_0[5], shift[9:1]};
        baud <= shift[1] ? 7'd0 : 7'd51;
      end
      case (state)
        BOOT: if (timer == 100 && !SW[6]) state <= SETUP;
        SETUP: begin
          beat <= beat + 2'd1;
          if (beat == 0) {LT24_RS, LT24_D} <= index == 7 ? {1'b1, colour} : {word[8], 8'h00, word[7:0]};
          LT24_WR_N <= beat != 1;
          if (beat == 3) index <= index + 3'd1;
          if (beat == 3 && (index == 5 || index == 7)) state <= IDLE;
        end
        default:
          if (down == 20999) draw(1);
          else if (!KEY[3]) draw(2);
          else if (SW[3] && timer == 900000) draw(3);
          else if (SW[4]) draw(colour + 16'd1);
          else if (baud == 0 && shift[1]) draw(shift[9:2]);
      endcase
    end
endmodule

// Wakes the panel, then asks for the colour at (x, y) and sends it, a pixel every four clocks.
module scan_out #(parameter MS = 50000) (
  input clk, input rst, input [15:0] colour,
  output reg [7:0] x, output reg [8:0] y, output frame_ends, output running,
  output reg reset_n, output reg wr_n, output reg rs, output reg [15:0] data
);
  localparam [1:0] RESETTING = 0, SETTING_UP = 1, SCANNING = 2;

  reg [1:0] state, beat;
  reg [2:0] index;
  reg [22:0] delay;
  reg loaded;

  reg [8:0] word;  // RS and a byte
  always @* case (index)
    0: word = 9'h011;
    1: word = 9'h036;
    2: word = 9'h148;
    3: word = 9'h03A;
    4: word = 9'h155;
    5: word = 9'h029;
    default: word = 9'h02C;
  endcase

  wire due = beat == 3 && delay == 0;
  assign running = state == SCANNING;
  assign frame_ends = running && due && x == 239 && y == 319;

  always @(posedge clk)
    if (rst) begin
      state <= RESETTING;
      delay <= MS;
      {beat, index, loaded, x, y, reset_n, data} <= 0;
      {wr_n, rs} <= 2'b11;
    end else begin
      beat <= beat + 2'd1;
      loaded <= due && state != RESETTING;
      wr_n <= !loaded;
      if (delay != 0) delay <= delay - 23'd1;
      if (due) case (state)
        RESETTING: begin
          reset_n <= 1;
          delay <= 123 * MS;
          state <= SETTING_UP;
        end
        SETTING_UP: begin
          {rs, data} <= {word[8], 8'h00, word[7:0]};
          index <= index + 3'd1;
          if (index == 0) delay <= 6 * MS;
          if (index == 6) state <= SCANNING;
        end
        default: begin
          {rs, data} <= {1'b1, colour};
          x <= x == 239 ? 8'd0 : x + 8'd1;
          if (x == 239) y <= y == 319 ? 9'd0 : y + 9'd1;
        end
      endcase
    end
endmodule

// Drives the exported Verilog under Icarus, and stores pixels. It checks no timing and no rule.
module bench;
  reg clk = 0, reset_l = 1, cursor = 0, draw = 0, finished;
  reg [7:0] xcol;
  reg [8:0] yrow;
  reg [15:0] rgb;
  reg [16:0] num_pix;
  wire cursor_done, draw_done, cs_n, wr_n, rs;
  wire [15:0] data;
  reg [15:0] pixels[0:240 * 320 - 1];
  integer file, command, place, start_x = 0, start_y = 0, x, y, cycles = 0, sum = 0, at;

  lcd_ctrl dut (.CLK(clk), .RESET_L(reset_l), .LCD_Init_Done(1'b1), .OP_SETCURSOR(cursor),
    .XCOL(xcol), .YROW(yrow), .OP_DRAWCOLOUR(draw), .RGB(rgb), .NUM_PIX(num_pix),
    .DONE_CURSOR(cursor_done), .DONE_COLOUR(draw_done), .LCD_CS_N(cs_n), .LCD_WR_N(wr_n),
    .LCD_RS(rs), .LCD_DATA(data));

  task take;
    if (!rs) begin
      command = data; place = 0; x = start_x; y = start_y;
    end else if (command == 'h2c) begin
      pixels[y * 240 + x] = data;
      x = x + 1;
      if (x == 240) begin x = start_x; y = y == 319 ? start_y : y + 1; end
    end else begin
      if (command == 'h2a) start_x = place * start_x * 256 + data;
      else start_y = place * start_y * 256 + data;
      place = 1;
    end
  endtask

  task await;
    for (finished = 0; !finished; cycles = cycles + 1) begin
      clk = 0;
      #1 if (!wr_n && !cs_n) take;
      finished = cursor_done || draw_done;
      clk = 1;
      #1;
    end
  endtask

  initial begin
    file = $fopen("pairs.txt", "r");
    #1 reset_l = 0;
    #1 reset_l = 1;
    while ($fscanf(file, "%d %d %d %d", xcol, yrow, rgb, num_pix) == 4) begin
      cursor = 1; await; cursor = 0;
      draw = 1; await; draw = 0;
    end
    for (at = 0; at < 240 * 320; at = at + 1) sum = (sum * 31 + pixels[at]) % 16777213;
    $display("result %0d %0d", cycles, sum);
  end
endmodule

module control (input clk, reset_l, start, last, output idle, load, strobe, advance);
  `include "states.vh"
  reg [2:0] state;

  always @(posedge clk or negedge reset_l)
    if (!reset_l) state <= IDLE;
    else
      case (state)
        IDLE: if (start) state <= LOAD;
        LOAD: state <= LOW;
        LOW: state <= HIGH1;
        HIGH1: state <= HIGH2;
        HIGH2: state <= HIGH3;
        default: state <= last ? IDLE : LOW;
      endcase

  assign idle = state == IDLE;
  assign load = state == LOAD;
  assign strobe = state == LOW;
  assign advance = state == HIGH3;
endmodule

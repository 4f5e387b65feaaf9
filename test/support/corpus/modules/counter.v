module counter #(parameter N = 8, parameter STEP = -1) (
  input clk, reset_l, load, count,
  input [N-1:0] d,
  output reg [N-1:0] q
);
  always @(posedge clk or negedge reset_l)
    if (!reset_l) q <= {N{1'b0}};
    else if (load) q <= d;
    else if (count) q <= q + STEP;
endmodule

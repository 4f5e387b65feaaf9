package lcd_pkg;
  localparam logic [15:0] CASET = 16'h2A, PASET = 16'h2B, RAMWR = 16'h2C;
endpackage

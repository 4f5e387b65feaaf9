localparam [2:0] IDLE = 0, LOAD = 1, LOW = 2, HIGH1 = 3, HIGH2 = 4, HIGH3 = 5;

// Drives a whole project under Verilator, and stores pixels. It checks no timing and no rule.
// Its arguments are cycles: the end, and for `paint` the press of KEY1 and the first byte, then text.
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include "Vtop.h"

static uint16_t pixels[240 * 320];
static int command, parameter, x, y, window[2][2] = {{0, 239}, {0, 319}};
static long cycles;

static inline void take(bool isData, int word) {
  if (!isData) {
    command = word, parameter = 0, x = window[0][0], y = window[1][0];
  } else if (command == 0x2c) {
    pixels[y * 240 + x] = word;
    if (x++ == window[0][1]) { x = window[0][0]; if (y++ == window[1][1]) y = window[1][0]; }
  } else if (command == 0x2a || command == 0x2b) {
    int &limit = window[command - 0x2a][parameter / 2];
    limit = parameter++ % 2 ? limit | word : word << 8;
  }
}

static void runTo(long end, Vtop &design, CData &clock, const CData &select, const CData &write) {
  for (; cycles < end; cycles++) {
    const bool isWriting = !select && !write;
    clock = 0; design.eval();
    clock = 1; design.eval();
    if (isWriting && write && cycles > 16) take(design.LT24_RS, design.LT24_D);
  }
}

int main(int, char **argv) {
  Vtop design;
#ifdef paint
  const auto until = [&](long end) { runTo(end, design, design.CLK, design.LT24_CS_N, design.LT24_WR_N); };
  design.RESET_L = design.UART_RX = 1;
  design.KEY = 14; until(5016);
  design.KEY = 15; until(atol(argv[2]));
  design.KEY = 13; until(cycles + 3000000);
  design.KEY = 15; until(atol(argv[3]));
  for (const char *byte = argv[4]; *byte; byte++) {
    for (int frame = 0x600 | *byte << 1; frame; frame >>= 1) { design.UART_RX = frame & 1; until(cycles + 5208); }
  }
#else
  const auto until = [&](long end) { runTo(end, design, design.osc, design.LT24_CSn, design.LT24_WRn); };
  design.nudge = 1;
  design.rst = 1; until(5016);
  design.rst = 0;
#endif
  until(atol(argv[1]));
  long sum = 0;
  for (uint16_t pixel : pixels) sum = (sum * 31 + pixel) % 16777213;
  printf("result %ld %ld\n", cycles, sum);
}

// Drives the exported Verilog under Verilator, and stores pixels. It checks no timing and no rule.
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <vector>
#include "Vlcd_ctrl.h"

struct Pair { int x, y, colour, count; };

static uint16_t pixels[240 * 320];
static int command, parameter, startX, startY, x, y;
static uint64_t cycles;

static inline void take(bool isData, int word) {
  if (!isData) {
    command = word, parameter = 0, x = startX, y = startY;
  } else if (command == 0x2c) {
    pixels[y * 240 + x] = word;
    if (++x == 240) { x = startX; if (++y == 320) y = startY; }
  } else {
    int &start = command == 0x2a ? startX : startY;
    start = parameter++ ? start | word : word << 8;
  }
}

static inline void tick(Vlcd_ctrl &design) {
  design.CLK = 0; design.eval();
  if (!design.LCD_WR_N && !design.LCD_CS_N) take(design.LCD_RS, design.LCD_DATA);
  design.CLK = 1; design.eval();
  cycles++;
}

static inline void request(Vlcd_ctrl &design, CData &line, const CData &done) {
  line = 1;
  while (!done) tick(design);
  tick(design);
  line = 0;
}

int main(int, char **argv) {
  std::vector<Pair> pairs;
  FILE *file = fopen("pairs.txt", "r");
  for (Pair p; fscanf(file, "%d %d %d %d", &p.x, &p.y, &p.colour, &p.count) == 4;) pairs.push_back(p);

  Vlcd_ctrl design;
  design.RESET_L = 0; tick(design);
  design.RESET_L = 1; design.LCD_Init_Done = 1; cycles = 0;
  for (int repeats = atoi(argv[1]); repeats > 0; repeats--) {
    for (const Pair &pair : pairs) {
      design.XCOL = pair.x, design.YROW = pair.y;
      request(design, design.OP_SETCURSOR, design.DONE_CURSOR);
      design.RGB = pair.colour, design.NUM_PIX = pair.count;
      request(design, design.OP_DRAWCOLOUR, design.DONE_COLOUR);
    }
  }
  long sum = 0;
  for (uint16_t pixel : pixels) sum = (sum * 31 + pixel) % 16777213;
  printf("result %llu %ld\n", (unsigned long long)cycles, sum);
}

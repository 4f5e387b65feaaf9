import { expect, test } from 'vitest';
import { readyPanel } from './bench.js';

test('causes are named only on request, and asking in mid-burst leaves no trace', () => {
  const [plain, watched] = [readyPanel(), readyPanel()];
  watched.chip.inferCauses();
  for (const panel of [plain, watched]) {
    panel.window(0, 0, 4, 3);
    panel.host.command(0x2c, ...Array(16).fill(1));
  }
  plain.chip.finish(plain.host.timePs);
  expect(plain.rules()).toEqual([]);
  expect(watched.chip.pendingCauses()).toMatchObject([{ rule: 'ili9341/sheared' }]);
  watched.host.data(1, 1, 1, 1);
  watched.chip.finish(watched.host.timePs);
  expect(watched.rules()).toEqual([]);
});

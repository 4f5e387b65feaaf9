import { Host8080 } from '../../../../sim/chips/host-8080.js';
import { Ili9341 } from '../../../../sim/chips/ili9341/ili9341.js';
import { runLt24Setup } from '../../../../sim/chips/ili9341/lt24-setup.js';
import { HOST_PINS } from '../../../../sim/chips/ili9341/pins.js';

export const NS = 1e3;
export const US = 1e6;
export const MS = 1e9;

export const bytes = (...values: number[]) => values.flatMap((value) => [value >> 8, value & 255]);

/** A chip as it powers up, with a host at time 0. */
export function freshPanel() {
  const chip = new Ili9341();
  const host = new Host8080(chip, HOST_PINS);
  return {
    chip,
    host,
    /** The rules broken so far, without the chip's name. */
    rules: () => chip.findings.list().map(({ rule }) => rule.replace('ili9341/', '')),
    window(left: number, top: number, right: number, bottom: number) {
      host.command(0x2a, ...bytes(left, right));
      host.command(0x2b, ...bytes(top, bottom));
    },
    /** Sends a read command and returns what follows the dummy. */
    read(opcode: number, count: number) {
      host.command(opcode);
      host.read();
      return Array.from({ length: count }, () => host.read());
    },
    shown(x: number, y: number) {
      const at = (y * 240 + x) * 4;
      return [...chip.screen().rgba.subarray(at, at + 3)];
    },
  };
}

/** The same after LT24Setup. */
export function readyPanel() {
  const panel = freshPanel();
  runLt24Setup(panel.chip, -1);
  panel.chip.clearTiming();
  return panel;
}

export type Panel = ReturnType<typeof freshPanel>;

const PINS = { cs: 1, wr: 2, rs: 4, rd: 8, reset: 16 };
type Levels = Partial<Record<keyof typeof PINS | 'data' | 'x' | 'z', number>>;
export type Changes = [timePs: number, levels: Levels][];

/** Plays changes from the host's time on. `x` and `z` mask undefined control and data bits. */
export function play({ chip, host }: Panel, changes: Changes) {
  let now = { cs: 1, wr: 1, rs: 1, rd: 1, reset: 1, data: 0, x: 0, z: 0 };
  for (const time of [...new Set(changes.map(([at]) => at))].sort((a, b) => a - b)) {
    for (const [at, levels] of changes) if (at === time) now = { ...now, ...levels };
    const control = Object.entries(PINS).reduce((sum, [pin, bit]) => sum + now[pin] * bit, 0);
    chip.setUndefined(now.x, now.z);
    chip.drive(host.timePs + time, control, now.data);
  }
  host.wait(100 * US);
}

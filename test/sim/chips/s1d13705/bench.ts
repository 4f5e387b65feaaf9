import { S1d13705, S1d13705Host, S1D13705_PINS } from '../../../../sim/chips/s1d13705/index.js';
import { Findings } from '../../../../sim/findings.js';
import { coloursOf } from '../../../support/drawing.js';

export const { CS_N, WE_N, RD_N, BHE_N, WAIT_N, RESET_N, IDLE } = S1D13705_PINS;
export const REGISTERS = 0x1ffe0;
export const CHEQUER = 0x989898;

export const found = (findings) =>
  findings.map(({ rule, severity }) => `${severity} ${rule.replace('s1d13705/', '')}`);

/** A chip as it powers up, with a host. */
export function bench(options = {}) {
  const chip = new S1d13705(new Findings(), options);
  const host = new S1d13705Host(chip, options);
  return {
    chip,
    host,
    bus: host.bus,
    /** Writes registers, from pairs of index and value. */
    set: (...pairs) => pairs.forEach(([index, value]) => host.writeRegister(index, value)),
    store: (address, ...bytes) =>
      bytes.forEach((byte, at) => host.bus.writeByte(address + at, byte)),
    found: () => found(chip.findings.list()),
    finish() {
      chip.finish(host.timePs);
      return found(chip.findings.list());
    },
    /** The colours from (x, y) rightwards. */
    row(x, y, count = 1) {
      const screen = chip.screen();
      const at = y * screen.width + x;
      return [...coloursOf(screen).subarray(at, at + count)];
    },
  };
}

/** Running, in colour, 32 × 16 at 8 bits a pixel. Entry n of the first 16 is blue at level n. */
export function running(options = {}) {
  const made = bench(options);
  made.set([1, 0x20], [2, 0xc0], [4, 3], [5, 15], [0x12, 0xff], [0x13, 3], [3, 3]);
  made.host.palette(Array.from({ length: 16 }, (_, level) => level * 17));
  return made;
}

/** One access as a recording would hold it. Times are picoseconds from the strobe's fall. */
export function access(chip, strobe, given = {}) {
  const { select = -50e3, address = -50e3, valid = -50e3, waitLow = 5e3, waitHigh = 100e3 } = given;
  const { end = 200e3, deselect = end + 50e3, move = end + 50e3, release = end + 5e3 } = given;
  const { driven = valid, value = 0x0024, at = REGISTERS, bhe = 1, originPs = 1e9 } = given;
  const times = [
    -1e6,
    select,
    address,
    0,
    driven,
    valid,
    waitLow,
    waitHigh,
    end,
    deselect,
    move,
    release,
  ];
  for (const time of new Set(times.filter(Number.isFinite).sort((a, b) => a - b))) {
    const during = (from, to, bits) => (time >= from && time < to ? bits : 0);
    const low =
      during(select, deselect, CS_N | (bhe ? 0 : BHE_N)) |
      during(0, end, strobe) |
      during(waitLow, waitHigh, WAIT_N);
    const data = during(valid, release, value) | during(driven, valid, 0x5a);
    chip.setUndefined(0, 0xffff ^ during(driven, release, 0xffff));
    chip.drive(originPs + time, IDLE & ~low, data, during(address, move, at ^ 2) ^ 2);
  }
}

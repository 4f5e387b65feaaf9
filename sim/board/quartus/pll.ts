// The netlist has one clock. What a PLL clocks gets that clock and an enable, so that it samples
// together with all the rest, as it does on a PLL's aligned edges.
import { ImportError, type Bit, type Synthesised } from '../../../rtl/import/index.js';
import { CellWriter } from './cell-writer.js';
import { edgesOf, isWiring, originFinder, withEnables } from './clock-edges.js';
import { pinsOf } from './instance-ports.js';
import { PLLS } from './pll-models.js';
import { clocksOf, type Clock } from './pll-outputs.js';

const MOST_CYCLES_PER_CLOCK = 10;
export interface Clocked {
  readonly design: Synthesised;
  readonly cyclesPerClock: number;
  readonly decisions: readonly string[];
}

export function withPllClocks(design: Synthesised): Clocked {
  const plls = design.instances.filter(({ unit }) => PLLS.some(({ name }) => name === unit));
  if (plls.length === 0) return { design, cyclesPerClock: 1, decisions: [] };
  const origin = originFinder(design.cells);
  const sources = new Set(plls.map((pll) => origin(pinsOf(pll, /^(inclk|refclk)$/)[0] ?? 'x').bit));
  const [pin = 'x'] = sources;
  if (sources.size > 1 || !design.ports.some(({ bits }) => bits.includes(pin)))
    throw new ImportError('Every PLL must be fed straight from the same clock pin.', 'clock');
  const wired = design.cells
    .filter(({ type }) => !isWiring(type))
    .flatMap(({ connections }) => Object.values(connections).flat());
  const used = new Set(
    [...wired, ...design.ports.flatMap(({ bits }) => bits)].map((bit) => origin(bit).bit),
  );
  const made = plls.flatMap(clocksOf).filter(({ bit }) => used.has(bit));
  const fastest = Math.max(1, ...made.map(({ times, over }) => Math.ceil(times / over)));
  if (fastest > MOST_CYCLES_PER_CLOCK || made.some(({ times, over }) => !(times > 0 && over > 0)))
    throw new ImportError(
      `A PLL's output must be above 0 and at most ${MOST_CYCLES_PER_CLOCK} times its input.`,
      'clock',
    );

  const falling = new Set(
    design.cells
      .flatMap((cell) => edgesOf(cell, origin))
      .filter(({ isRising }) => !isRising)
      .map(({ bit }) => bit),
  );
  const clocks: Clock[] = [...made, { name: '', bit: pin, times: 1, over: 1, isPlain: true }];
  const fits = ({ bit, times, over }: Clock, n: number): boolean =>
    n * over === times || (n * over) % (falling.has(bit) ? 2 * times : times) === 0;
  const candidates = Array.from({ length: MOST_CYCLES_PER_CLOCK }, (_, n) => n + 1);
  const cyclesPerClock =
    candidates.find((n) => clocks.every((clock) => fits(clock, n))) ??
    fastest * (falling.size > 0 ? 2 : 1);

  const writer = new CellWriter(design);
  const enables = new Map<Bit, readonly [rises: Bit, falls: Bit]>();
  for (const { bit, times, over } of clocks) {
    const [level, rises, falls] =
      times === over * cyclesPerClock ? [pin] : writer.divider(pin, times, over * cyclesPerClock);
    if (rises !== undefined && falls !== undefined) enables.set(bit, [rises, falls]);
    if (bit !== pin)
      writer.cells.push({ type: '$pos', parameters: {}, connections: { A: [level], Y: [bit] } });
  }
  const cells = design.cells.map((cell) => {
    const edges = edgesOf(cell, origin).map(
      ({ bit, isRising }) => enables.get(bit)?.[isRising ? 0 : 1],
    );
    return withEnables(cell, edges, pin, writer);
  });
  const decisions = made.map((clock) => {
    const edges = fits(clock, cyclesPerClock)
      ? 'exactly'
      : `on average: each edge is moved to a multiple of 1/${cyclesPerClock} of that clock's period`;
    const ignored = clock.isPlain ? '' : ' Its phase shift and duty cycle are not modelled.';
    return `The PLL output ${clock.name} runs at ${clock.times}/${clock.over} of the board's clock, ${edges}.${ignored}`;
  });
  decisions.push(
    'A PLL locks 64 cycles after its reset, and its clocks never stop. A real one can take 1 ms.',
  );
  return { design: { ...design, cells: [...cells, ...writer.cells] }, cyclesPerClock, decisions };
}

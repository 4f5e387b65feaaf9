import type { Bit, Instance, Synthesised } from '../../../rtl/import/index.js';
import { LEVEL, PortMonitor } from '../../contract/index.js';
import { bindPorts, PORT_WIDTHS } from '../../cosim/index.js';
import type { Findings } from '../../findings.js';
import type { PortName } from '../../port-spellings.js';
import type { InnerController } from '../backend.js';
import { POWER_UP_CYCLES } from '../peripherals.js';
import { soundsActiveLow } from '../resets.js';

/** LCD_CTRL's ports, packed into three words of the log. */
// prettier-ignore
const WORDS = [
  ['RESET_L', 'LCD_Init_Done', 'OP_SETCURSOR', 'OP_DRAWCOLOUR', 'DONE_CURSOR', 'DONE_COLOUR',
    'LCD_CS_N', 'LCD_WR_N', 'LCD_RS', 'XCOL', 'YROW'],
  ['RGB', 'LCD_DATA'],
  ['NUM_PIX'],
] as const;
export const WORDS_EACH = WORDS.length;
/** For each bit of each word, the port that it is part of. */
const FIELDS = WORDS.map((names) => {
  let next = 0;
  return names.flatMap((name) => {
    const shift = next;
    next += PORT_WIDTHS[name];
    const field = { slot: LEVEL[name], shift, mask: (2 ** PORT_WIDTHS[name] - 1) | 0 };
    return Array.from({ length: PORT_WIDTHS[name] }, () => field);
  });
});
const [RESET, READY, DONE] = [1, 2, 0b110000];

/** An instance whose ports are LCD_CTRL's. */
export interface Controller {
  readonly instance: string;
  readonly unchecked?: string;
  readonly words: readonly (readonly Bit[])[];
  readonly resetSoundsLow: boolean;
}

/** Of an LCD_CTRL that only wraps another, the outer one. */
export function findControllers({ instances }: Synthesised, clock: Bit): Controller[] {
  const found = instances.flatMap((instance) => asController(instance, clock) ?? []);
  return found.filter(
    (one) =>
      !found.some((outer) => one.instance.startsWith(`${outer.instance}.`) && !outer.unchecked),
  );
}

function asController({ path, unit, ports }: Instance, clock: Bit): Controller | undefined {
  const declared = ports.map(({ path, direction, bits }) => ({
    name: path.at(-1) ?? '',
    direction: direction === 'input' ? ('in' as const) : ('out' as const),
    width: bits.length,
    bits,
  }));
  const { ports: bound, problems } = bindPorts(declared);
  const instance = path.join('.');
  const without = (unchecked: string): Controller => ({
    instance,
    unchecked,
    words: [],
    resetSoundsLow: true,
  });
  if (problems.length > 0)
    return /lcd_?c(?:on)?tro?l/i.test(unit) ? without(problems.join(' ')) : undefined;

  const bitsOf = (name: PortName): readonly Bit[] => bound.get(name)?.bits ?? [];
  if (bitsOf('CLK')[0] !== clock) return without("It does not run on the board's clock.");
  const wider = (['XCOL', 'YROW', 'RGB'] as const).find(
    (name) => bitsOf(name).length > PORT_WIDTHS[name],
  );
  if (wider) return without(`Its ${wider} is wider than the specification's.`);
  const fitted = (name: PortName): Bit[] =>
    Array.from({ length: PORT_WIDTHS[name] }, (_, at) => bitsOf(name)[at] ?? '0');
  const words = WORDS.map((names) => names.flatMap(fitted));
  return { instance, words, resetSoundsLow: soundsActiveLow(bound.get('RESET_L')?.name ?? '') };
}

/** Shows one controller's ports to the contract, a stretch of equal cycles at a time. */
export class ContractWatch {
  private readonly monitor: PortMonitor;
  private readonly words = new Int32Array(WORDS_EACH);
  /** The first cycle that has not been judged. */
  private cycle = POWER_UP_CYCLES;
  private operations = 0;
  private running: number;
  private hasWoken = false;

  constructor(
    private readonly controller: Controller,
    private readonly periodPs: number,
    findings: Findings,
  ) {
    this.monitor = new PortMonitor(periodPs, findings);
    this.running = controller.resetSoundsLow ? RESET : 0;
  }

  get summary(): InnerController {
    return { instance: this.controller.instance, operations: this.operations };
  }

  /** The ports are as in `log`, from `at`, in `cycle` and until the next call. */
  row(cycle: number, log: Int32Array, at: number): void {
    const { words } = this;
    if (log[at] === words[0] && log[at + 1] === words[1] && log[at + 2] === words[2]) return;
    this.judgeUpTo(cycle);
    const flags = log[at] ?? 0;
    const rose = cycle > POWER_UP_CYCLES ? flags & ~(words[0] ?? 0) : 0;
    // LT24Setup cannot finish in reset, which shows the reset's polarity whatever its name is.
    if (rose & READY && !this.hasWoken) [this.running, this.hasWoken] = [flags & RESET, true];
    if (rose & DONE && (flags & RESET) === this.running) this.operations++;
    for (let word = 0; word < WORDS_EACH; word++) this.unpack(word, log[at + word] ?? 0);
  }

  judgeUpTo(cycle: number): void {
    if (cycle <= this.cycle) return;
    const { words, monitor } = this;
    monitor.levels[LEVEL.RESET_L] = ((words[0] ?? 0) & RESET) === this.running ? 1 : 0;
    monitor.advance(cycle - this.cycle, this.cycle * this.periodPs);
    this.cycle = cycle;
  }

  /** Only the ports that have changed, which in a fill are the strobes. */
  private unpack(word: number, bits: number): void {
    let changed = bits ^ (this.words[word] ?? 0);
    for (let field; changed !== 0 && (field = FIELDS[word]?.[31 - Math.clz32(changed)]);) {
      this.monitor.levels[field.slot] = (bits >> field.shift) & field.mask;
      changed &= ~(field.mask << field.shift);
    }
    this.words[word] = bits;
  }
}

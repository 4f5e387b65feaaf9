import { MAX_WIDTH, Signal, type Expr } from '../../language/expr.js';
import { RESET_NAME } from '../../language/netlist.js';
import { ImportError, type Bit, type Port } from '../cells.js';
import { placeOf } from '../graph/pins.js';
import type { ImportOptions } from '../imported.js';
import { chunks, nth, times } from '../words/fold.js';
import type { Vector } from '../words/words.js';
import type { Values } from './values.js';

/** The signals of a port. One wider than 32 bits has several, such as `GPIO_31_0` and `GPIO_35_32`. */
export function signalsOf(
  name: string,
  width: number,
  make: (name: string, width: number) => Signal,
): Signal[] {
  return chunks(times(width, Number), MAX_WIDTH).map((places) =>
    make(width > MAX_WIDTH ? `${name}_${nth(places, -1)}_${nth(places, 0)}` : name, places.length),
  );
}

/** What comes from outside: the clock, the reset, tied inputs and the others. */
export class Outside {
  readonly clock = new Signal([], 1);
  readonly reset = new Signal([RESET_NAME], 1);
  readonly inputs: Signal[] = [];
  private readonly special = new Map<Bit, Expr>();
  private readonly owners = new Map<Bit, Port>();

  constructor(
    private readonly ports: readonly Port[],
    private readonly values: Values,
    private readonly options: ImportOptions,
  ) {
    const { w } = values;
    const { clock, reset, tied = {} } = options;
    for (const [name, value] of Object.entries(tied)) {
      this.bitsNamed(name).forEach((bit, at) =>
        this.special.set(bit, w.constant(Math.floor(value / 2 ** at) % 2, 1)),
      );
    }
    this.special.set(this.bitNamed(clock), this.clock);
    if (reset)
      this.special.set(
        this.bitNamed(reset.port),
        reset.active ? w.op('not', this.reset) : this.reset,
      );
  }

  nameOf({ path }: Port): string {
    const name = nth(path, -1);
    return new Map(Object.entries(this.options.rename ?? {})).get(name) ?? name;
  }

  /** Makes the inputs of the module that give these bits their levels. */
  read(port: Port, name: string = this.nameOf(port)): Vector {
    const isOwn = port.bits.some((bit) => !this.special.has(bit));
    const signals = isOwn
      ? signalsOf(name, port.bits.length, (part, width) => new Signal([part], width))
      : [];
    this.inputs.push(...signals);
    const levels = signals.flatMap((signal) => this.values.w.bits(signal));
    return port.bits.map((bit, at) => this.special.get(bit) ?? nth(levels, at));
  }

  connectInput(port: Port): void {
    const { wiring } = this.values;
    const bits = wiring.seen(port.bits);
    bits.forEach((bit, at) => {
      const other = wiring.drivers.get(bit) ?? this.owners.get(bit);
      if (other || typeof bit !== 'number' || bit !== port.bits[at]) {
        const message = `The input ${nth(port.path, -1)} is also driven from inside, at ${placeOf(other?.source ?? port.source)}. Keep one driver.`;
        throw new ImportError(message, 'drivers', other?.source ?? port.source);
      }
      this.owners.set(bit, port);
    });
    this.values.set(bits, this.read(port));
  }

  private bitNamed(name: string): Bit {
    const [bit, ...others] = this.bitsNamed(name);
    if (bit !== undefined && others.length === 0) return bit;
    throw new ImportError(`${name} must be one bit. Name one, as in ${name}[0].`, 'unsupported');
  }

  private bitsNamed(text: string): readonly Bit[] {
    const [, name = text, index] = /^(.+)\[(\d+)\]$/.exec(text) ?? [];
    const inputs = this.ports.filter(({ direction }) => direction !== 'output');
    const port =
      inputs.find(({ path }) => path.at(-1) === name) ??
      inputs.find(({ path }) => path.at(-1)?.toLowerCase() === name.toLowerCase());
    const bits = index ? port?.bits.slice(Number(index), Number(index) + 1) : port?.bits;
    if (bits?.length) return bits;
    throw new ImportError(`The design has no input ${text}.`, 'missing');
  }
}

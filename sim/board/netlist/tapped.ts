import {
  ImportError,
  toModule,
  type Bit,
  type Port,
  type Synthesised,
} from '../../../rtl/import/index.js';
import type { Module, Signal } from '../../../rtl/index.js';
import { tapsOf } from '../backend.js';
import type { PortBit } from '../wiring/ports.js';
import type { Wiring } from '../wiring/wiring.js';
import { findControllers, type Controller } from './controllers.js';
import type { NetUsage } from './usage.js';

/** The design with the board's view of it for ports: single inputs, and words to be watched. */
export interface Tapped {
  readonly module: Module;
  /** Those that go anywhere. */
  readonly inputs: ReadonlyMap<PortBit, Signal>;
  /** The LEDs, the segments and the tapped pins that have a driver: a word, and a bit of it. */
  readonly outputs: ReadonlyMap<PortBit, readonly [Signal, number]>;
  /** The tapped word, then the words of each controller that is checked. */
  readonly watch: readonly Signal[];
  readonly controllers: readonly Controller[];
}

const WORD = 32;

export function tap(design: Synthesised, usage: NetUsage, wiring: Wiring): Tapped {
  const ports: Port[] = [];
  const add = (direction: Port['direction'], bits: readonly Bit[]): string => {
    const name = `board_${direction}_${ports.length}`;
    ports.push({ path: [name], direction, bits });
    return name;
  };
  const clock = add('input', [usage.netOf(wiring.clock)]);
  const controllers = findControllers(design, usage.netOf(wiring.clock));
  const inputs = wiring.inputs
    .filter((bit) => typeof usage.netOf(bit) === 'number')
    .map((bit) => [bit, add('input', [usage.netOf(bit)])] as const);

  // A pin that floats is reported, and meanwhile rests high, so that it makes no other finding.
  const taps = tapsOf(wiring);
  const netFor = (one: (typeof taps)[number]): Bit =>
    typeof one === 'number' ? (one ? '1' : '0') : usage.drives(one) ? usage.netOf(one) : '1';
  const watch = [taps.map(netFor), ...controllers.flatMap(({ words }) => words)].map((bits) =>
    add('output', bits),
  );
  const shown = [...wiring.leds.map(({ bit }) => bit), ...wiring.digits.flatMap(({ bits }) => bits)]
    .concat(taps.filter((one) => typeof one !== 'number'))
    .filter((bit) => usage.drives(bit));
  const words = Array.from({ length: Math.ceil(shown.length / WORD) }, (_, at) =>
    add('output', shown.slice(at * WORD, (at + 1) * WORD).map(netFor)),
  );

  const { module, midCycle } = toModule(
    { ...design, ports },
    { clock, powerUp: 'zero', derivedClocks: true },
  );
  const byName = new Map([...module.inputs, ...module.outputs].map((port) => [port.name, port]));
  const signal = (name = ''): Signal => byName.get(name) as Signal;
  if (midCycle.includes(signal(watch[0]))) {
    throw new ImportError(
      `The panel's pins may change between the rising edges of ${wiring.clock.name}, where whole cycles cannot time them. Drive them from registers on the rising edge.`,
      'clock',
    );
  }
  return {
    module,
    inputs: new Map(inputs.map(([bit, name]) => [bit, signal(name)])),
    outputs: new Map(
      shown.map((bit, at) => [bit, [signal(words[Math.floor(at / WORD)]), at % WORD]]),
    ),
    watch: watch.map(signal),
    controllers,
  };
}

import { InputError } from '../input-error.js';
import { didYouMean } from '../suggest.js';
import { describeBits, findBits, plainName, type PortBit } from './wiring/ports.js';
import type { Wiring } from './wiring/wiring.js';

/** The inputs that an action is about: by the name on the board, such as KEY1, or by the design's. */
export function inputsNamed(
  wiring: Wiring,
  name: string,
  kind: 'key' | 'switch' | 'serial',
  value: number = 0,
): readonly PortBit[] {
  const { keys, switches, inputs, ports, serialIn } = wiring;
  if (kind === 'serial') {
    if (serialIn) return [serialIn];
    throw new InputError(
      'There is nothing to send to: no input looks like a serial line. Name it with --map RX=name.',
    );
  }
  const parts = [...keys, ...switches];
  const part = parts.find((one) => plainName(one.name) === plainName(name));
  const bits = part ? [part.bit] : findBits(ports, name);
  if (!bits?.every((bit) => inputs.includes(bit))) {
    const names = (kind === 'key' ? keys : switches).map((one) => one.name);
    const others = inputs.filter((bit) => !parts.some((one) => one.bit === bit));
    throw new InputError(
      `The design has no ${kind} "${name}".${didYouMean(name, names)} It has ${names.join(', ') || 'none'}${others.length > 0 ? `, and the other inputs ${describeBits(others)}` : ''}.`,
    );
  }
  if (kind === 'key' && bits.length > 1) {
    throw new InputError(
      `${name} is ${bits.length} inputs. Press one of them, such as ${bits[0]?.name ?? ''}.`,
    );
  }
  if (Number.isInteger(value) && value >= 0 && value < 2 ** bits.length) return bits;
  throw new InputError(`${value} does not fit ${name}, which takes 0 to ${2 ** bits.length - 1}.`);
}

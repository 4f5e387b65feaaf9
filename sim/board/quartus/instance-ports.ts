import type { Bit, Instance, Net } from '../../../rtl/import/index.js';
import { decodeText } from '../../script/index.js';
import type { Parameters, Value } from './vendor-ip.js';

export const nameOf = ({ path }: Net): string => path.at(-1) ?? '';
export function pinsOf({ ports }: Instance, name: RegExp): readonly Bit[] {
  return ports.find((port) => name.test(nameOf(port)))?.bits ?? [];
}

/** The parameters that a stub or a model shows on its ports. One that is all X was not set. */
export function parametersAt({ ports }: Instance): Parameters {
  const values = new Map<string, Value>();
  for (const port of ports) {
    const [, kind, name] = /^lcdsim_(text|number)_(.*)/.exec(nameOf(port)) ?? [];
    if (!name || (port.bits[0] !== '0' && port.bits[0] !== '1')) continue;
    const digits = port.bits
      .map((bit) => (bit === '1' ? 1 : 0))
      .reverse()
      .join('');
    const bytes = (digits.match(/.{8}/g) ?? []).map((byte) => parseInt(byte, 2)).filter(Boolean);
    values.set(
      name,
      kind === 'text'
        ? decodeText(Uint8Array.from(bytes), name)
        : parseInt(digits.slice(-32), 2) | 0,
    );
  }
  return values;
}

import { InputError } from '../../input-error.js';
import { didYouMean } from '../../suggest.js';
import type { Project, ProjectPort } from '../project.js';
import { pinByName } from './de1-soc.js';

export type Level = 0 | 1;

/** One bit of a port of the top level. Each exists once, so they can be compared and be keys. */
export interface PortBit {
  /** As the design would write it: `KEY[1]`, or `UART_RX`. */
  readonly name: string;
  readonly port: string;
  /** Its place in the port, from 0 at the right. */
  readonly index: number;
  /** Its index as declared. */
  readonly number: number;
  /** The FPGA's pin, such as `AA14`. */
  readonly pin?: string;
}

/** A port, with its rightmost bit first. */
export interface Port extends Pick<ProjectPort, 'name' | 'direction'> {
  readonly bits: readonly PortBit[];
}

/** `KEY[1]`, `key(1)` and `KEY1` are one name. */
export const plainName = (name: string): string => name.toLowerCase().replace(/[[\]()\s]/g, '');

export function portsOf({ ports, pins }: Pick<Project, 'ports' | 'pins'>): Port[] {
  const assigned = new Map([...pins].map(([name, pin]) => [name.toLowerCase(), pin.toUpperCase()]));
  return ports.map(({ name: port, direction, width = 1, range }) => {
    const [left, right] = range ?? [width - 1, 0];
    const bits = Array.from({ length: width }, (_, index) => {
      const number = left >= right ? right + index : right - index;
      const indexed = `${port}[${number}]`;
      const name = width > 1 ? indexed : port;
      const pin = assigned.get(name.toLowerCase()) ?? assigned.get(indexed.toLowerCase());
      return { name, port, index, number, pin: pin ?? pinByName(port, number) };
    });
    return { name: port, direction, bits };
  });
}

/** The bits that `GPIO_0`, `GPIO_0[25]`, `SW3` or `GPIO_0[15:0]` stands for, the lowest first. */
export function findBits(ports: readonly Port[], text: string): readonly PortBit[] | undefined {
  const named = (name: string): Port | undefined =>
    ports.find((port) => port.name === name) ??
    ports.find((port) => plainName(port.name) === plainName(name));
  const whole = named(text)?.bits;
  if (whole) return whole;
  const [, stem = '', from, to] = /^(.+?)[[(](\d+)(?::|\s+downto\s+)(\d+)[\])]$/i.exec(text) ?? [];
  if (from === undefined) {
    const bits = ports.flatMap((port) => port.bits);
    const bit = bits.find(({ port, number }) => plainName(`${port}${number}`) === plainName(text));
    return bit && [bit];
  }
  const [low, high] = [Math.min(Number(from), Number(to)), Math.max(Number(from), Number(to))];
  const slice = named(stem)?.bits.filter(({ number }) => number >= low && number <= high) ?? [];
  if (slice.length !== high - low + 1) return undefined;
  return slice[0]?.number === Number(to) ? slice : slice.reverse();
}

/** As `findBits`, for what the user gave with `flag`. */
export function bitsNamed(ports: readonly Port[], text: string, flag: string): readonly PortBit[] {
  const bits = findBits(ports, text);
  if (bits) return bits;
  const names = ports.map(({ name }) => name);
  throw new InputError(
    `${flag} names "${text}", but the ports that it could be are ${ports.map(({ bits }) => describeBits(bits)).join(', ') || 'none'}.${didYouMean(text, names)}`,
  );
}

/** `SW[9:0]`, or a list where the bits are not in a row. The highest comes first. */
export function describeBits(bits: readonly PortBit[]): string {
  const runs: PortBit[][] = [];
  for (const bit of bits.toReversed()) {
    const last = runs.at(-1)?.at(-1);
    if (last?.port === bit.port && last.index === bit.index + 1) runs.at(-1)?.push(bit);
    else runs.push([bit]);
  }
  const describe = ([first, ...rest]: PortBit[]): string | undefined =>
    rest.length === 0
      ? first?.name
      : `${first?.port ?? ''}[${first?.number ?? 0}:${rest.at(-1)?.number ?? 0}]`;
  return runs.map(describe).join(', ');
}

import type { Port, Source } from './unit.js';
import { baseType } from './vhdl-source.js';

export const LOGIC = 'ieee.std_logic_1164.std_ulogic';
export const VECTOR = 'ieee.std_logic_1164.std_ulogic_vector';

/** How to write and read one bit of a type. The bench's own signals are all std_ulogic. */
interface Bit {
  readonly from: (logic: string) => string;
  readonly to: (value: string) => string;
}
const AS_LOGIC: Bit = { from: (logic) => logic, to: (value) => value };
const AS_BIT: Bit = {
  from: (logic) => `to_bit(${logic})`,
  to: (value) => `to_stdulogic(${value})`,
};
const AS_BOOLEAN: Bit = {
  from: (logic) => `${logic} = '1'`,
  to: (value) => `lcdsim_bits(boolean'pos(${value}), 1)(0)`,
};
const SCALARS: Readonly<Record<string, Bit>> = {
  std_logic: AS_LOGIC,
  std_ulogic: AS_LOGIC,
  bit: AS_BIT,
  boolean: AS_BOOLEAN,
};

/** Connects a port of any usual type, and keeps the user's types out of the rest of the bench. */
export class Adapter {
  readonly signal: string;
  private readonly base: string;

  constructor(
    private readonly port: Port,
    sources: readonly Source[],
    private readonly wantedWidth: number,
  ) {
    this.signal = `lcdsim_port_${port.name}`;
    this.base = baseType(port.type, sources);
  }

  get declaration(): string {
    const isOpen = /^[\w.]*(vector|signed)$/i.test(this.port.type);
    return `subtype ${this.signal}_type is ${this.port.type}${isOpen ? `(${this.wantedWidth - 1} downto 0)` : ''};
    signal ${this.signal} : ${this.signal}_type;`;
  }

  /** 0 for an integer, which has none. */
  get width(): string {
    return this.isInteger ? '0' : this.scalar ? '1' : `${this.signal}'length`;
  }

  /** Statements that give it the value of an integer. */
  write(value: string): string {
    const { signal, scalar } = this;
    if (this.isInteger)
      return `${signal} <= lcdsim_within(${value}, ${signal}_type'low, ${signal}_type'high);`;
    if (scalar) return `${signal} <= ${scalar.from(`lcdsim_bits(${value}, 1)(0)`)};`;
    const bit = `lcdsim_bits(${value}, ${signal}'length)(abs (lcdsim_i - ${signal}'right))`;
    return `for lcdsim_i in ${signal}'range loop ${signal}(lcdsim_i) <= ${this.element.from(bit)}; end loop;`;
  }

  /** For the clock, which changes too often to go through an integer. */
  writeBit(level: string): string {
    return this.scalar
      ? `${this.signal} <= ${this.scalar.from(`${LOGIC}'('${level}')`)};`
      : this.write(level);
  }

  /** Statements that give std_ulogic values to some bits, by their place from the right. */
  writeBits(bits: ReadonlyMap<number, string>): string {
    if (this.isInteger)
      return this.write(
        [...bits].map(([at, level]) => `boolean'pos(${level} = '1') * 2 ** ${at}`).join(' + '),
      );
    const { from } = this.scalar ?? this.element;
    return [...bits].map(([at, level]) => `${this.nameOf(at)} <= ${from(level)};`).join(' ');
  }

  readBit(place: number = 0): string {
    if (this.isInteger) return `lcdsim_bits(${this.signal}, ${place + 1})(${place})`;
    return (this.scalar ?? this.element).to(this.nameOf(place));
  }

  /** Statements that copy it into a variable of 16 bits. */
  readWord(target: string): string {
    const { signal } = this;
    if (this.isInteger) return `${target} := lcdsim_bits(${signal}, 16);`;
    if (this.scalar) return `${target}(0) := ${this.readBit()};`;
    const index = `abs (lcdsim_i - ${signal}'right)`;
    return `for lcdsim_i in ${signal}'range loop
            if ${index} < 16 then ${target}(${index}) := ${this.element.to(`${signal}(lcdsim_i)`)}; end if;
          end loop;`;
  }

  /** A static name, so that assigning it makes no driver for the other bits. */
  private nameOf(place: number): string {
    const { signal } = this;
    if (this.scalar) return signal;
    const offset = place > 0 ? ` + ${place} - ${2 * place} * boolean'pos(${signal}'ascending)` : '';
    return `${signal}(${signal}'right${offset})`;
  }

  private get scalar(): Bit | undefined {
    return Object.hasOwn(SCALARS, this.base) ? SCALARS[this.base] : undefined;
  }
  private get isInteger(): boolean {
    return ['integer', 'natural', 'positive'].includes(this.base);
  }
  private get element(): Bit {
    return this.base === 'bit_vector' ? AS_BIT : AS_LOGIC;
  }
}

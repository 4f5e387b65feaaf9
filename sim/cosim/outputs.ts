import type { Level } from '../../waves/trace.js';
import { LEVEL } from '../contract/index.js';
import { CONTROL_PORTS } from './protocol.js';

const UNDEFINED = /[xz]/;

/** A design's outputs as the simulator last gave them, and as the contract is shown them. */
export class Outputs {
  private data = 'x'.repeat(16);
  private control = 'x'.repeat(CONTROL_PORTS.length);

  constructor(
    private readonly levels: Int32Array,
    private readonly inverted: readonly string[],
  ) {}

  takeData(data: string): void {
    this.data = data;
    this.levels[LEVEL.LCD_DATA] = parseInt(data.replace(/[xz]/g, '0'), 2);
    this.levels[LEVEL.DATA_UNDEFINED] = Number(UNDEFINED.test(data));
  }

  takeControl(control: string): void {
    const { levels } = this;
    this.control = control;
    levels[LEVEL.CONTROL_UNDEFINED] = 0;
    CONTROL_PORTS.forEach((port, at) => {
      const isUndefined = control.charAt(at) > '1';
      levels[LEVEL[port]] = isUndefined
        ? Number(!port.startsWith('DONE'))
        : Number((control[at] === '1') !== this.inverted.includes(port));
      if (port === 'LCD_RS') levels[LEVEL.RS_UNDEFINED] = Number(isUndefined);
      else if (isUndefined) levels[LEVEL.CONTROL_UNDEFINED] = 1;
    });
  }

  /** Turns these to their other level. */
  toggle(ports: readonly string[]): void {
    const level = (port: string, at: number): string =>
      ports.includes(port) ? String(1 - Number(this.control[at])) : this.control.charAt(at);
    this.takeControl(CONTROL_PORTS.map(level).join(''));
  }

  levelOf(port: string): Level {
    const bits =
      port === 'LCD_DATA'
        ? this.data
        : this.control.charAt(CONTROL_PORTS.findIndex((other) => other === port));
    return UNDEFINED.test(bits) ? bits : parseInt(bits, 2);
  }

  /** The contract has one flag for the strobes and both DONEs. */
  undefinedAs(port: string): string[] {
    const isOfWord = port === 'LCD_RS' || port === 'LCD_DATA';
    const ports = isOfWord ? [port] : CONTROL_PORTS.filter((other) => other !== 'LCD_RS');
    return ports.filter((other) => typeof this.levelOf(other) === 'string');
  }
}

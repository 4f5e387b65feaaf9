import type { Level } from '../../waves/trace.js';
import { PORT, type RigOptions } from '../run/index.js';
import { CS_N, RD_N, RESET_N, RS, WR_N } from '../chips/index.js';
import { LEVEL } from '../contract/index.js';
import type { Outputs } from './outputs.js';
import { REQUEST_PORTS } from './protocol.js';

/** Shows the ports of an HDL design to the panel and the probe. */
export class Observers {
  private readonly traced: Level[] = [];
  private readonly bus = { control: CS_N | WR_N | RS, data: 0 };

  constructor(
    private readonly ports: Int32Array,
    private readonly outputs: Outputs,
    private readonly options: RigOptions,
  ) {}

  /** As in the engine's rig, LT24Setup parks the bus during reset and initialisation. */
  drivePanel(timePs: number): void {
    const { ports, bus } = this;
    if (ports[PORT.RESET_L] === 1 && ports[PORT.LCD_Init_Done] === 1) {
      bus.control =
        (ports[LEVEL.LCD_CS_N] ? CS_N : 0) |
        (ports[LEVEL.LCD_WR_N] ? WR_N : 0) |
        (ports[LEVEL.LCD_RS] ? RS : 0);
      bus.data = ports[LEVEL.LCD_DATA] ?? 0;
    } else {
      bus.control |= CS_N | WR_N;
    }
    this.options.panel?.drive(timePs, bus.control | RD_N | RESET_N, bus.data);
  }

  trace(cycle: number, cycles: number): void {
    const { probe, periodPs } = this.options;
    if (!probe || cycle + cycles <= probe.fromCycle) return;
    probe.signals.forEach(({ name }, index) => {
      const level = this.levelOf(name);
      if (level === this.traced[index]) return;
      this.traced[index] = level;
      probe.sink.change(Math.max(cycle, probe.fromCycle) * periodPs, index, level);
    });
  }

  private levelOf(name: string): Level {
    const input = REQUEST_PORTS.findIndex((port) => port === name);
    return input >= 0 ? (this.ports[input] ?? 0) : this.outputs.levelOf(name);
  }
}

import type { Module } from '../../../rtl/index.js';
import type { Diagram } from '../../../waves/diagram.js';
import { formatLevel } from '../../../waves/levels.js';
import type { TraceClock } from '../../../waves/trace.js';
import type { ChipDefinition } from '../../chips/index.js';
import type { Finding } from '../../findings.js';
import { formatSteps } from '../../script/index.js';
import { drawPage } from './page.js';
import type { Player } from './player.js';
import type { Moment, Session, Stride } from './session.js';
import type { Tape } from './tape.js';
import type { Ticks } from './ticks.js';

export interface SessionParts {
  readonly player: Player;
  readonly tape: Tape;
  readonly ticks: Ticks;
  readonly definition: ChipDefinition;
  readonly findings: readonly Finding[];
  readonly clock?: TraceClock;
  readonly design?: Module;
  readonly kept?: string;
}

/** A tick is shown as it is at its very end, which is what the next clock edge samples. */
export class TapeSession implements Session {
  readonly startPs: number;
  readonly endPs: number;
  readonly periodPs: number | undefined;
  readonly design: Module | undefined;
  readonly kept: string | undefined;
  private page: { first: number; size: number; diagram: Diagram } | undefined;

  constructor(private readonly parts: SessionParts) {
    const { ticks } = parts;
    this.startPs = ticks.timeOf(0);
    this.endPs = ticks.timeOf(ticks.count - 1);
    this.periodPs = parts.clock?.periodPs;
    this.design = parts.design;
    this.kept = parts.kept;
  }

  snap(timePs: number): number {
    const beforePs = this.floor(timePs);
    const afterPs = this.move(beforePs, 'tick', 1);
    return afterPs - timePs < timePs - beforePs ? afterPs : beforePs;
  }

  /** With nothing further that way, it goes to the start or the end. */
  move(timePs: number, stride: Stride, direction: 1 | -1): number {
    const { ticks, tape, player } = this.parts;
    if (stride === 'tick') return ticks.timeOf(this.clamp(this.tickAt(timePs) + direction));
    const kind = stride === 'word' ? 'words' : player.hasOperations ? 'operations' : 'commands';
    return direction > 0
      ? this.floor(tape.next(kind, this.lastPsOf(timePs)) ?? this.endPs)
      : this.floor(tape.last(kind, this.floor(timePs) - 1)?.timePs ?? this.startPs);
  }

  at(anyPs: number): Moment {
    const { tape, player, clock } = this.parts;
    const [timePs, lastPs] = [this.floor(anyPs), this.lastPsOf(anyPs)];
    const word = tape.last('words', lastPs)?.word;
    const operation = this.operationAt(lastPs);
    const sample = tape.samples(lastPs, lastPs).at(-1);
    return {
      timePs,
      cycle: clock && (timePs - clock.originPs) / clock.periodPs,
      ...operation,
      word,
      pointer: player.chip.pointer,
      screen: player.chip.screen(),
      signals: player.lanes.map((lane, index) => {
        return { name: lane.name, text: formatLevel(lane, sample?.levels[index] ?? 'X') };
      }),
      value: sample?.value,
    };
  }

  window(timePs: number, columns: number): Diagram {
    const size = Math.max(1, Math.floor(columns));
    const tick = this.tickAt(timePs);
    // The last page is filled up from the one before.
    const first = Math.max(0, Math.min(tick - (tick % size), this.parts.ticks.count - size));
    if (this.page?.first !== first || this.page.size !== size) {
      this.page = { first, size, diagram: drawPage(this.parts, first, size) };
    }
    return this.page.diagram;
  }

  writeOf(x: number, y: number, timePs: number): number | undefined {
    const writePs = this.parts.tape.writeOf(x, y, this.lastPsOf(timePs));
    return writePs === undefined ? undefined : this.floor(writePs);
  }

  private operationAt(timePs: number): Pick<Moment, 'operation' | 'line'> {
    const { tape, player } = this.parts;
    if (!player.hasOperations) return { operation: tape.last('commands', timePs)?.word.name };
    const step = tape.last('operations', timePs)?.step;
    return step ? { operation: formatSteps([step]).trim(), line: step.line } : {};
  }

  private clamp(tick: number): number {
    return Math.max(0, Math.min(tick, this.parts.ticks.count - 1));
  }

  private tickAt(timePs: number): number {
    return this.clamp(this.parts.ticks.tickAt(timePs));
  }

  private floor(timePs: number): number {
    return this.parts.ticks.timeOf(this.tickAt(timePs));
  }

  private lastPsOf(timePs: number): number {
    return this.parts.ticks.timeOf(this.tickAt(timePs) + 1) - 1;
  }
}

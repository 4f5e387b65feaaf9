import type { Level } from '../../../waves/trace.js';
import type { Chip, ChipDefinition } from '../../chips/index.js';
import { Findings } from '../../findings.js';
import { levelOf } from '../../recording/index.js';
import type { LogData, LogLane } from './data.js';
import { CHANNEL, RowReader } from '../../run/index.js';
import { unpack } from './unpack.js';
import type { Player, Segment, Watch } from './player.js';
import { Requests, type Phase } from './requests.js';
import { StepList } from './step-list.js';

const PINS = (1 << CHANNEL.stepsBegun) - 1;
const ANY_PIN = -1;

/** What the rows before a chunk have left behind. */
interface Carried {
  readonly strobePs: number;
  readonly control: number;
  readonly data: number;
  readonly stepsBegun: number;
  readonly phase: Phase;
}

/** Plays a log of pins into any chip. */
export class LogPlayer implements Player {
  readonly chip: Chip;
  readonly lanes: readonly LogLane[];
  readonly first: Segment;
  readonly hasOperations: boolean;
  answer: number | undefined;
  private strobePs = 0;
  private readonly steps: StepList | undefined;
  /** The pins whose change begins a word. */
  private readonly strobes: number;

  constructor(
    private readonly data: LogData,
    definition: ChipDefinition,
  ) {
    const { options, setUpPs, inBurst, stepPs = 0 } = data.chip;
    this.chip = definition.create(new Findings(), options);
    if (setUpPs !== undefined) definition.setUp.run(this.chip, setUpPs, options);
    if (inBurst) this.chip.awaitCommand();
    this.chip.setResolution(stepPs ?? Infinity);
    this.lanes = data.lanes;
    const strobes = definition.pins.filter(({ strobesAt }) => strobesAt !== undefined);
    this.strobes = strobes.reduce((mask, { drives }) => mask | Number(drives), 0) || ANY_PIN;
    this.steps = data.steps && new StepList(data.steps);
    this.hasOperations = data.lanes.some(({ name }) => name === 'OP_SETCURSOR');
    const strobePs = data.chunks[0]?.startPs ?? 0;
    this.first = this.segmentAt(0, {
      strobePs,
      control: -1,
      data: 0,
      stepsBegun: 0,
      phase: 'idle',
    });
  }

  /** The last change of a strobe, or of any control pin if the chip names no strobe. */
  strobeStart(): number {
    return this.strobePs;
  }

  private segmentAt(index: number, carried: Carried): Segment {
    const startPs = this.data.chunks[index]?.startPs ?? 0;
    return { startPs, strobePs: carried.strobePs, play: (w) => this.play(index, carried, w) };
  }

  private play(index: number, carried: Carried, watch: Watch): Segment | undefined {
    const { chunks, chip: start, clock } = this.data;
    const chunk = chunks[index];
    if (!chunk) return undefined;
    const { untilPs, levelsFromPs = Infinity, onLevels, onOperation } = watch;
    const open = (): RowReader => new RowReader({ ...chunk, rows: unpack(chunk.rows) });
    const row = open();
    const requests =
      this.hasOperations && !this.steps
        ? new Requests(this.lanes, carried.phase, clock?.periodPs, onOperation)
        : undefined;
    const quietUntilPs =
      start.quietUntilPs === undefined
        ? -Infinity
        : Math.max(start.quietUntilPs, this.first.startPs);
    let { control, data, stepsBegun } = carried;
    let earlier = 0;
    this.strobePs = carried.strobePs;
    let ended = true;
    while (row.next()) {
      const { timePs, values } = row;
      if (timePs > untilPs) {
        ended = false;
        break;
      }
      if (start.hasAnswers) this.answer = data;
      if (row.changed & PINS) this.drive(row, timePs <= quietUntilPs);
      if (((values[CHANNEL.control] ?? 0) ^ control) & this.strobes) this.strobePs = timePs;
      control = values[CHANNEL.control] ?? 0;
      data = values[CHANNEL.data] ?? 0;
      if (values[CHANNEL.stepsBegun] !== stepsBegun) {
        stepsBegun = values[CHANNEL.stepsBegun] ?? 0;
        onOperation?.({ timePs, step: this.steps?.get(stepsBegun - 1) });
      }
      requests?.take(row);
      if (timePs <= levelsFromPs) earlier++;
      else {
        if (earlier > 0) this.showEarlier(open(), earlier, watch);
        earlier = 0;
        onLevels?.(timePs, this.levelsOf(row));
      }
    }
    if (earlier > 0 && onLevels) this.showEarlier(open(), earlier, watch);
    if (!ended || index + 1 === chunks.length) return undefined;
    const phase = requests?.phase ?? 'idle';
    return this.segmentAt(index + 1, { strobePs: this.strobePs, control, data, stepsBegun, phase });
  }

  /** Which row was in force when the watch began shows only once the next has been read. */
  private showEarlier(row: RowReader, rows: number, { onLevels }: Watch): void {
    for (let left = rows; left > 0; left--) row.next();
    onLevels?.(row.timePs, this.levelsOf(row));
  }

  private drive({ timePs, values, unknown }: RowReader, isQuiet: boolean): void {
    const control = values[CHANNEL.control] ?? 0;
    const data = values[CHANNEL.data] ?? 0;
    const address = values[CHANNEL.address];
    const lost = unknown[CHANNEL.control] ?? 0;
    this.chip.setUndefined(lost, unknown[CHANNEL.data] ?? 0, unknown[CHANNEL.address]);
    if (isQuiet) this.chip.assume(timePs, control, data, address);
    else this.chip.drive(timePs, control, data, address);
  }

  private levelsOf({ values, unknown, floating }: RowReader): Level[] {
    return this.lanes.map(({ channel, shift, width }) => {
      const bits = (of: Int32Array): number => ((of[channel] ?? 0) >>> shift) % 2 ** width;
      return levelOf(bits(values), bits(unknown), bits(floating), width);
    });
  }
}

import type { SignalInfo, TraceClock } from '../../../waves/trace.js';
import type { BusName, ChipOptions } from '../../chips/index.js';
import type { Finding } from '../../findings.js';
import type { LogChunk } from '../../run/index.js';
import type { NetlistData } from './netlist-data.js';
import type { Packed } from './packed.js';
import type { StepsData } from './steps-data.js';

/** What a report holds of a run. It survives JSON. */
export type SessionData = SimulationData | LogData;

/** Enough to simulate the run again. */
export interface SimulationData {
  readonly kind: 'simulation';
  readonly findings: readonly Finding[];
  readonly netlist: NetlistData;
  readonly steps: StepsData;
  readonly periodPs: number;
  /** Of the whole run. */
  readonly lastCycle: number;
}

/** How to make the chip as it was when the log began. */
export interface ChipStart {
  /** In the registry. */
  readonly name: string;
  readonly options: ChipOptions;
  readonly bus?: BusName;
  /** Its place among the chip's variants, if it is one. */
  readonly variant?: number;
  /** When its usual set-up was over. Absent if it had just powered up. */
  readonly setUpPs?: number;
  /** The log begins among the data of a command that it does not hold. */
  readonly inBurst?: boolean;
  /** The sampling step, or null if it is not known. Times are exact by default. */
  readonly stepPs?: number | null;
  /** Changes up to this time are levels, and not edges. */
  readonly quietUntilPs?: number;
  /** The data pins hold the chip's own answers too. */
  readonly hasAnswers?: boolean;
}

/** A signal that is shown, and where in the log its bits are. */
export interface LogLane extends SignalInfo {
  readonly channel: number;
  readonly shift: number;
}

/** The levels of a chip's pins, and of any ports beside them. */
export interface LogData {
  readonly kind: 'log';
  readonly findings: readonly Finding[];
  readonly chip: ChipStart;
  readonly lanes: readonly LogLane[];
  readonly chunks: readonly LogChunk<Packed>[];
  readonly clock?: TraceClock;
  /** The script, for a log that counts its steps. */
  readonly steps?: StepsData;
  /** The last time that is kept, and the end of the whole run if that is later. */
  readonly endPs: number;
  readonly wholePs?: number;
}

import type {
  BusWord,
  Chip,
  ChipDefinition,
  ChipOptions,
  Host,
  HostDefinition,
} from '../../chips/index.js';
import { Findings } from '../../findings.js';

/** Something for the host to do, and the script line that asks for it. */
export interface Action {
  readonly line?: number;
  readonly perform: (host: Host) => void;
}

/** All that decides a run through host routines. Playing it again gives the same pins. */
export interface HostScenario {
  readonly definition: ChipDefinition;
  readonly host: HostDefinition;
  readonly options: ChipOptions;
  readonly actions: readonly Action[];
  readonly file?: string;
}

export interface Watcher {
  readonly findings?: Findings;
  /** Hears each setting of the pins before the chip does. Returning false ends the playing. */
  readonly onPins?: (timePs: number, control: number, data: number, address: number) => boolean;
  readonly onWord?: (word: BusWord) => void;
  readonly beforeAction?: (action: Action, timePs: number) => void;
}

/** Host routines have no way out but at their end, so an early end has to be thrown. */
class Enough extends Error {}

/** Has a new host initialise a new chip and carry out the actions. */
export function playHost(
  scenario: HostScenario,
  { findings = new Findings(), onPins, onWord, beforeAction }: Watcher,
): { chip: Chip; endPs: number } {
  const { definition, options } = scenario;
  const chip = definition.create(findings, options);
  chip.onWord = onWord;
  if (onPins) {
    const drive = chip.drive.bind(chip);
    chip.drive = (timePs, control, data, address = 0): void => {
      if (!onPins(timePs, control, data, address)) throw new Enough();
      drive(timePs, control, data, address);
    };
  }
  const host = scenario.host.create(chip, options);
  try {
    host.init();
    for (const action of scenario.actions) {
      beforeAction?.(action, host.timePs);
      action.perform(host);
    }
  } catch (error) {
    if (!(error instanceof Enough)) throw error;
  }
  return { chip, endPs: host.timePs };
}

import { LevelLog, playHost, type ChipRun } from '../../run/index.js';
import { captureLog, pinLanes } from './capture-log.js';
import type { SessionData } from './data.js';

/** Plays the host again, for as long as the log has room. */
export function captureChipRun({ scenario, findings, summary }: ChipRun): SessionData {
  const { definition, options } = scenario;
  const log = new LevelLog();
  playHost(scenario, {
    onPins(timePs, control, data, address) {
      log.drive(timePs, control, data, address);
      return log.fullAtPs === undefined;
    },
  });
  const chip = { name: definition.name, options };
  return captureLog(log, {
    findings,
    chip,
    lanes: pinLanes(definition.pins),
    endPs: summary.timePs,
  });
}

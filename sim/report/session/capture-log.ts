import type { SignalInfo } from '../../../waves/trace.js';
import type { PinDefinition } from '../../chips/index.js';
import { placePins } from '../../recording/index.js';
import { CHANNEL, KEPT, LevelLog, playHost, type ChipRun } from '../../run/index.js';
import type { LogData, LogLane, SessionData } from './data.js';
import { pack } from './packed.js';

/** For pins from any source. `about.endPs` is the end of the whole run. */
export function captureLog(
  log: LevelLog,
  about: Omit<LogData, 'kind' | 'chunks' | 'wholePs'>,
): LogData {
  const chunks = [];
  const whole = log.finish();
  let [cutPs, characters] = [log.fullAtPs, 0];
  for (const { startPs, rows } of whole) {
    const packed = pack(rows);
    characters += packed.length;
    if (characters > KEPT.logCharacters) {
      cutPs = startPs;
      break;
    }
    chunks.push({ startPs, rows: packed });
  }
  const cut = cutPs === undefined ? {} : { endPs: cutPs - 1, wholePs: about.endPs };
  return { kind: 'log', ...about, chunks, ...cut };
}

export function pinLanes(pins: readonly PinDefinition[]): LogLane[] {
  return placePins(pins).map(({ name, width, slot, shift }) => {
    return { name, width, channel: slot, shift };
  });
}

export function portLanes(ports: readonly SignalInfo[]): LogLane[] {
  return ports.map((port, index) => ({ ...port, channel: CHANNEL.firstPort + index, shift: 0 }));
}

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

import type { RecordedSignal, Recording } from '../../waves/read/recording.js';
import { pathOf } from './names.js';

/** More channels than this are a design's signals, which have names. */
const MOST_CHANNELS = 16;
const INSTANTS = 20_000;
/** Power-up may clock a few times with the select still high. */
const NEARLY_ALL = 0.95;

interface Channel {
  readonly name: string;
  /** Its level at each instant. */
  readonly levels: number[];
}

const changesOf = (levels: readonly number[]): number =>
  levels.filter((level, at) => at > 0 && level !== levels[at - 1]).length;

/** Maps under which an analyser's unnamed channels would be SPI, the likeliest first. */
export function guessSerialMaps(recording: Recording): Record<string, string>[] {
  const signals = recording.signals.filter(({ kind, width }) => kind === 'bits' && width === 1);
  if (signals.length < 2 || recording.signals.length > MOST_CHANNELS) return [];
  const [clock, ...others] = readChannels(recording, signals)
    .filter(({ levels }) => changesOf(levels) > 0)
    .sort((a, b) => changesOf(b.levels) - changesOf(a.levels));
  if (!clock) return [];
  const rises = clock.levels.flatMap((level, at) =>
    level > (clock.levels[at - 1] ?? 1) ? at : [],
  );
  const sampled = others.map(({ name, levels }) => {
    const bits = rises.map((at) => levels[at] ?? 0);
    const high = bits.filter((bit) => bit === 1).length / bits.length;
    const lead = levels.slice(0, rises[8]);
    return { name, high, changes: changesOf(bits), pulses: lead[0] === 1 && lead.includes(0) };
  });
  const select = sampled.find(({ high, changes }) => high < 1 - NEARLY_ALL && changes <= 2);
  const reset = sampled.find(
    ({ high, changes, pulses }) => high > NEARLY_ALL && changes <= 1 && pulses,
  );
  const [data, ...rest] = sampled
    .filter((channel) => channel !== select && channel !== reset && channel.changes > 0)
    .sort((a, b) => b.changes - a.changes);
  if (!data) return [];
  const map = {
    SCL: clock.name,
    SDA: data.name,
    ...(select && { CS: select.name }),
    ...(reset && { RESET: reset.name }),
  };
  return [...rest.slice(0, 3).map(({ name }) => ({ ...map, DC: name })), map];
}

function readChannels(recording: Recording, signals: readonly RecordedSignal[]): Channel[] {
  const channels = signals.map((signal): Channel => ({ name: pathOf(signal), levels: [] }));
  let instants = 0;
  recording.scan(signals, {
    instant(_, values) {
      channels.forEach(({ levels }, at) => levels.push(values[at] ?? 0));
      return ++instants < INSTANTS;
    },
  });
  return channels;
}

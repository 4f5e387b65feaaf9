import { readRecording } from '../../../waves/read/read-recording.js';
import { bytesSource } from '../../../waves/read/recording.js';

export const open = (content, file = 'bus.vcd') =>
  readRecording(bytesSource(file, Buffer.from(content)));

/** Every signal's changes as `time=level` under its dotted path, with `endPs` and `notes`. */
export function read(content, file) {
  const recording = open(content, file);
  const changes = recording.signals.map(() => []);
  const summary = recording.trace(recording.signals, {
    change: (timePs, signal, level) => changes[signal].push(`${timePs}=${level}`),
  });
  const paths = recording.signals.map(({ scope, name }) => [...scope, name].join('.'));
  return {
    ...summary,
    signals: Object.fromEntries(paths.map((path, index) => [path, changes[index].join(' ')])),
  };
}

/** `variables` are `width code name`, as wires. */
export function vcd(variables, body, scale = '1ps') {
  const declared = variables.map((variable) => `$var wire ${variable} $end\n`).join('');
  return `$timescale ${scale} $end\n${declared}$enddefinitions $end\n${body}\n`;
}

export const RESAVED = {
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  BOM: (text) => `\ufeff${text}`,
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'unmarked UTF-16 BE': (text) => Buffer.from(text, 'utf16le').swap16(),
  'no last line end': (text) => text.trimEnd(),
};

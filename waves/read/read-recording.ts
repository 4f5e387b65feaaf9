import type { Level } from '../trace.js';
import { Blocks } from './blocks.js';
import { readCsv } from './csv.js';
import { wireSignals } from './declarations.js';
import { openStream } from './encoding.js';
import { ReadError } from './read-error.js';
import type { ByteSource, Recording } from './recording.js';
import { SignalState } from './signal-state.js';
import { readVcd } from './vcd.js';

const VCD_KEYWORD = /^\s*\$(?:date|version|comment|timescale|scope|var|enddefinitions)\b/m;

/** Reads the header of a VCD or a CSV, told apart by content. The rest is read on demand. */
export function readRecording(source: ByteSource): Recording {
  const format = formatOf(source);
  const reader = (format === 'vcd' ? readVcd : readCsv)(source);
  const { declarations, nets, hasGuessedUnit, startsBlank } = reader;
  const wiring = wireSignals(declarations);
  return {
    file: source.file,
    format,
    hasGuessedUnit,
    startsBlank,
    signals: [...wiring.keys()],
    scan(selected, listener, onProgress) {
      const state = new SignalState(selected, wiring, nets, false);
      const { values, unknown, floating } = state;
      let startsUnknown: boolean | undefined;
      const summary = reader.readBody(new Blocks(source, onProgress), state, (timePs) => {
        const changed = state.changed();
        if (state.touchedCount > 0) startsUnknown ??= !changed;
        state.endInstant(timePs);
        return !changed || listener.instant(timePs, values, unknown, floating) !== false;
      });
      const { lostPulses } = state;
      return {
        ...summary,
        ...(lostPulses.size > 0 && { lostPulses }),
        ...(startsUnknown && { startsUnknown }),
      };
    },
    trace(selected, sink, toPs = Infinity) {
      const state = new SignalState(selected, wiring, nets, true);
      const given: (Level | undefined)[] = selected.map(() => undefined);
      const blocks = new Blocks(source, (fraction) => sink.progress?.(fraction));
      const { endPs, notes } = reader.readBody(blocks, state, (timePs) => {
        if (timePs >= toPs) return false;
        for (let index = 0; index < state.touchedCount; index++) {
          const signal = state.touched[index] ?? 0;
          const level = state.levelOf(signal);
          if (level !== given[signal]) sink.change(timePs, signal, (given[signal] = level));
        }
        state.endInstant(timePs);
        return sink.full !== true;
      });
      return { endPs: Math.min(endPs, toPs), notes };
    },
  };
}

function formatOf(source: ByteSource): Recording['format'] {
  const bytes = new Uint8Array(4096);
  const head = String.fromCharCode(...bytes.subarray(0, openStream(source).read(bytes)));
  const refuse = (cause: string): ReadError => new ReadError(cause, source.file);
  if (head.trim() === '' && source.size <= bytes.length) throw refuse('the file is empty.');
  if (head.startsWith('\x1f\x8b')) throw refuse('this file is compressed. Unpack it with gunzip.');
  if (VCD_KEYWORD.test(head)) return 'vcd';
  if (head.includes('\0') || head.startsWith('GHDLwave')) {
    throw refuse(
      'this is a binary file. Export the recording as VCD or CSV ' +
        '(wlf2vcd and fst2vcd convert WLF and FST; GHDL writes VCD with --vcd=FILE).',
    );
  }
  return /\.vcd$/i.test(source.file) && !/[,;\t]/.test(head) ? 'vcd' : 'csv';
}

import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { readRecording } from '../../../waves/read/read-recording.js';
import { bytesSource, type ByteSource, type Recording } from '../../../waves/read/recording.js';
import { InputError } from '../../input-error.js';
import { explainReadError, readFile } from './read-file.js';

/** A pipe cannot be read twice, so it is kept in memory. */
const MAX_PIPED_BYTES = 64 << 20;

/** Opens a VCD or a CSV, told apart by content. It holds no file open, so needs no closing. */
export function openRecording(path: string): Recording {
  return readRecording(sourceOf(path));
}

function sourceOf(file: string): ByteSource {
  const explained = <T>(action: () => T): T => {
    try {
      return action();
    } catch (error) {
      throw new InputError(explainReadError(error, file, 'recording'), { file });
    }
  };
  const stats = explained(() => statSync(file));
  if (!stats.isFile()) return bytesSource(file, readFile(file, 'recording', MAX_PIPED_BYTES));
  const { size } = stats;
  return {
    file,
    size,
    read: (into, position) =>
      explained(() => {
        const descriptor = openSync(file, 'r');
        try {
          // A simulator may still be writing: every pass must see the same bytes.
          const length = Math.max(0, Math.min(into.length, size - position));
          return readSync(descriptor, into, 0, length, position);
        } finally {
          closeSync(descriptor);
        }
      }),
  };
}

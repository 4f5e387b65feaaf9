import { closeSync, fstatSync, openSync, readdirSync, readSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { InputError } from '../../input-error.js';
import { tooLarge } from '../../script/index.js';
import { didYouMean } from '../../suggest.js';

const STANDARD_INPUT = 0;
const PIECE_BYTES = 1 << 18;
const RETRY_MS = 10;

/**
 * Reads a whole file, pipe or device, but never more than `limitBytes`. `what` names its kind in
 * messages. Every failure is an `InputError` whose place is `path`.
 */
export function readFile(path: string, what: string, limitBytes: number): Uint8Array {
  let bytes: Uint8Array | undefined;
  try {
    // Standard input may be a socket, which cannot be opened again by name.
    const descriptor = path === '/dev/stdin' ? STANDARD_INPUT : openSync(path, 'r');
    try {
      bytes = readUpTo(descriptor, limitBytes);
    } finally {
      if (descriptor !== STANDARD_INPUT) closeSync(descriptor);
    }
  } catch (error) {
    throw new InputError(explainReadError(error, path, what), { file: path });
  }
  if (!bytes) throw new InputError(tooLarge(what, limitBytes), { file: path });
  return bytes;
}

function readUpTo(descriptor: number, limitBytes: number): Uint8Array | undefined {
  if (fstatSync(descriptor).size > limitBytes) return undefined;
  const piece = new Uint8Array(PIECE_BYTES);
  const pieces: Uint8Array[] = [];
  for (let total = 0, count; (count = readWhenReady(descriptor, piece)) > 0;) {
    total += count;
    if (total > limitBytes) return undefined;
    pieces.push(piece.slice(0, count));
  }
  return Buffer.concat(pieces);
}

function readWhenReady(descriptor: number, into: Uint8Array): number {
  for (;;) {
    try {
      return readSync(descriptor, into);
    } catch (error) {
      // An inherited pipe may be non-blocking, and merely empty for now.
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

/** Why a file could not be read and what to do about it, for an error from `node:fs`. */
export function explainReadError(error: unknown, path: string, what: string): string {
  const code = codeOf(error);
  switch (code) {
    case 'ENOENT':
    case 'ENOTDIR':
      return `no such file.${similarFile(path) || ' Check the name and the folder.'}`;
    case 'EISDIR':
      return `this is a folder. Name the ${what} inside it.`;
    case 'EACCES':
    case 'EPERM':
      return `no permission to read the ${what}. Check its owner and mode.`;
    default:
      return `the ${what} cannot be read (${code ?? String(error)}). Check the path.`;
  }
}

function similarFile(path: string): string {
  const name = basename(path);
  try {
    const others = readdirSync(dirname(path)).filter((other) => other !== name);
    const withExtension = others.filter((other) => other.startsWith(`${name}.`));
    return didYouMean(withExtension[0] ?? name, others);
  } catch {
    return '';
  }
}

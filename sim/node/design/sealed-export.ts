import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { InputError } from '../../input-error.js';

const SEAL = /^(?:--|\/\/) Exported by lcdsim\. Checksum of the lines below: ([0-9a-f]{16})\n/;
const LARGEST_EXPORT = 2 ** 26;

const checksum = (text: string): string =>
  createHash('sha256').update(text).digest('hex').slice(0, 16);

/** Puts a comment in front by which an unedited export is told from somebody's work. */
export function sealed(comment: '--' | '//', text: string): string {
  return `${comment} Exported by lcdsim. Checksum of the lines below: ${checksum(text)}\n${text}`;
}

/** Refuses a file that could not be made again. An empty one holds nothing to lose. */
export function checkReplaceable(file: string): void {
  const text = existingText(file);
  if (text === '') return;
  const [seal, sum] = SEAL.exec(text ?? '') ?? [];
  if (seal && checksum(text?.slice(seal.length) ?? '') === sum) return;
  const what = seal ? 'was edited after it was exported' : 'exists, and is not an export of lcdsim';
  throw new InputError(`${what}, so it is kept. Choose another name, or delete it first.`, {
    file,
  });
}

/** Undefined for a file that is there but cannot be read. */
function existingText(file: string): string | undefined {
  let size: number;
  try {
    const stats = statSync(file);
    size = stats.isFile() ? stats.size : 0;
  } catch {
    // What is in the way, if anything, is explained when the file is written.
    return '';
  }
  if (size === 0) return '';
  try {
    // Git may have changed the line ends, and that is no edit.
    return size > LARGEST_EXPORT ? undefined : readFileSync(file, 'utf8').replaceAll('\r\n', '\n');
  } catch {
    return undefined;
  }
}

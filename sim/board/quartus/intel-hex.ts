import { withCommas } from '../../../waves/wording.js';
import { hex } from '../../format.js';
import { InputError } from '../../input-error.js';
import { DEEPEST_MEMORY } from './mif.js';

const [DATA, END, SEGMENT, LINEAR] = [0, 1, 2, 4];

interface DataRecord {
  readonly address: number;
  /** Two for each byte. */
  readonly digits: string;
  readonly line: number;
}

/**
 * The words of an Intel HEX file, from address 0, high byte first. Quartus's addresses count words,
 * and other tools' count bytes. With no `width`, a record is one word.
 */
export function readIntelHex(text: string, file: string, width?: number): bigint[] {
  const records = recordsIn(text, file);
  const bytes = width ? Math.ceil(width / 8) : (records[0]?.digits.length ?? 2) / 2;
  const countsBytes =
    records.length > 1 &&
    records.every(({ address, digits }, at) => {
      const next = records[at + 1]?.address;
      return address % bytes === 0 && (next === undefined || next === address + digits.length / 2);
    });
  const words: (bigint | undefined)[] = [];
  for (const { address, digits, line } of records) {
    const [first, count] = [countsBytes ? address / bytes : address, digits.length / 2 / bytes];
    if (count > 1 && !Number.isInteger(count)) {
      const cause = `${digits.length / 2} bytes are not a whole number of ${bytes}-byte words.`;
      throw new InputError(cause, { file, line });
    }
    if (first + count > DEEPEST_MEMORY) {
      const cause = `this address is past the ${withCommas(DEEPEST_MEMORY)} words of the largest memory.`;
      throw new InputError(cause, { file, line });
    }
    for (let at = 0; at < count; at++) {
      words[first + at] = BigInt(`0x${digits.slice(2 * bytes * at, 2 * bytes * (at + 1))}`);
    }
  }
  return Array.from(words, (word) => word ?? 0n);
}

function recordsIn(text: string, file: string): DataRecord[] {
  const records: DataRecord[] = [];
  let base = 0;
  for (const [at, whole] of text.split('\n').entries()) {
    const [record, line] = [whole.trim(), at + 1];
    const fail = (cause: string): InputError => new InputError(cause, { file, line });
    if (record === '') continue;
    if (!/^:(?:[\da-f]{2}){5,260}$/i.test(record)) {
      throw fail('this is no Intel HEX record, such as ":02000000F80006".');
    }
    const bytes = (record.match(/\w\w/g) ?? []).map((pair) => parseInt(pair, 16));
    const [length = 0, high = 0, low = 0, type = 0] = bytes;
    if (length !== bytes.length - 5) {
      throw fail(`the record has ${bytes.length - 5} bytes of data, but says ${length}.`);
    }
    const sum = -bytes.slice(0, -1).reduce((a, b) => a + b) & 0xff;
    if (sum !== bytes.at(-1)) {
      throw fail(`the checksum is ${hex(bytes.at(-1) ?? 0, 2)}, expected ${hex(sum, 2)}.`);
    }
    const digits = record.slice(9, -2);
    if (type === END) return records;
    if (type === DATA && digits) records.push({ address: base + high * 256 + low, digits, line });
    if (type === SEGMENT) base = parseInt(`0${digits}`, 16) * 0x10;
    if (type === LINEAR) base = parseInt(`0${digits}`, 16) * 0x10000;
  }
  throw new InputError('the last record, ":00000001FF", is missing: is the file cut short?', {
    file,
  });
}

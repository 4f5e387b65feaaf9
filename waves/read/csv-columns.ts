import type { Table } from './csv-table.js';
import { splitPath, splitRange, type Declaration } from './declarations.js';

export const MAX_CSV_WIDTH = 1024;

export interface Column extends Declaration {
  /** Of a value with no prefix; 0 if the file does not show which. */
  readonly radix: number;
}

const RADIXES: readonly (readonly [RegExp, number])[] = [
  [/^hex(?:adecimal)?$/i, 16],
  [/^(?:dec(?:imal)?|unsigned|signed)$/i, 10],
  [/^oct(?:al)?$/i, 8],
  [/^bin(?:ary)?$/i, 2],
];
const BOOKKEEPING = /^(?:|sample in (?:buffer|window))$/i;
const BITS = /^(?:0x[\da-fxz]+|0b[01xz]+|[\da-fxz]+|[hluw-]|[01]\.0|true|false)$/i;
const BIT = /^(?:[01xzhluw-]|[01]\.0|true|false)$/i;

const radixNamed = (name = ''): number | undefined =>
  RADIXES.find(([pattern]) => pattern.test(name))?.[1];

/** The columns that hold signals. A column's net is its place in the row. */
export function signalColumns(table: Table): Column[] {
  return table.headings.flatMap((heading, net) => {
    if (net === table.timing.column || BOOKKEEPING.test(heading)) return [];
    const tag = /[[(]([a-z]+)[\])]$/i.exec(heading);
    const tagged = radixNamed(tag?.[1]);
    const path = tag && tagged ? heading.slice(0, tag.index).trimEnd() : heading;
    const fromVivado = table.headings.some((other) => /^sample in buffer$/i.test(other));
    const place = fromVivado ? splitPath(path) : { reference: path, scope: [] };
    const cells = table.rows.map((row) => row[net] ?? '').filter(Boolean);
    const stated = tagged ?? radixNamed(table.radixes[net]);
    const isText = 2 * cells.filter((cell) => BITS.test(cell)).length < cells.length;
    if (isText && stated !== 10) return { ...place, net, kind: 'text', width: 1, radix: 0 };

    const declared = splitRange(path).width;
    const isBit =
      (tagged === undefined || tagged === 2) && mostly(cells, BIT) && !cells.some(isDigits);
    if (declared === undefined && isBit) return { ...place, net, kind: 'bits', width: 1, radix: 2 };
    const radix = stated ?? guessRadix(cells, declared, /digilent/i.test(table.preamble));
    const width = Math.min(declared ?? guessWidth(cells, radix), MAX_CSV_WIDTH);
    return { ...place, net, kind: 'bits', width, radix };
  });
}

/** A number that one bit cannot hold. */
const isDigits = (cell: string): boolean => /^[\da-f]+$/i.test(cell) && !/^[01]$/.test(cell);

function mostly(cells: readonly string[], pattern: RegExp): boolean {
  return 2 * cells.filter((cell) => pattern.test(cell)).length >= cells.length;
}

/** Only what cannot be read in another way: `10` alone could be 2, 10 or 16. */
function guessRadix(cells: readonly string[], width: number | undefined, decimal: boolean): number {
  const plain = cells.filter((cell) => !/^0x.|^[xz]+$/i.test(cell) && !/^0b[01xz]{3}/i.test(cell));
  if (plain.some((cell) => /[a-f]/i.test(cell))) return 16;
  const length = width ?? plain[0]?.length ?? 0;
  const isBinary = plain.every((cell) => cell.length === length && /^[01xz]+$/i.test(cell));
  if (plain.length > 0 && isBinary && (width !== undefined || length >= 8)) return 2;
  return decimal ? 10 : 0;
}

/** Values padded to one length show their width. Others get room to grow. */
function guessWidth(cells: readonly string[], radix: number): number {
  const widths = cells
    .filter((cell) => !/^[xz]$/i.test(cell))
    .map((cell) => {
      if (/^0x/i.test(cell)) return 4 * (cell.length - 2);
      if (radix !== 16 && /^0b/i.test(cell)) return cell.length - 2;
      if (radix === 10) return Number(cell) > 0xffff ? 32 : 16;
      return cell.length * Math.log2(radix || 16);
    });
  const widest = Math.max(1, ...widths);
  return widest > 4 && widths.every((width) => width === widest)
    ? widest
    : 16 * Math.ceil(widest / 16);
}

import { describeLesser, tally, type Finding } from '../findings.js';
import { plural } from '../format.js';

const COLOURS = { red: 31, green: 32, yellow: 33, dim: 2, bold: 1 } as const;
const WIDEST = 100;

export const EXIT = { ok: 0, ruleBroken: 1, badInput: 2 } as const;

export function paint(colour: keyof typeof COLOURS, text: string): string {
  const wanted = process.stdout.isTTY && process.stdout.hasColors();
  return wanted ? `\u001b[${COLOURS[colour]}m${text}\u001b[0m` : text;
}

/** Users' file names and text reach the terminal too, and must not steer it. */
export function inert(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '?');
}

export function terminalWidth(): number {
  return process.stdout.isTTY && process.stdout.columns > 0 ? process.stdout.columns : WIDEST;
}

export function print(...blocks: readonly string[]): void {
  process.stdout.write(`${blocks.filter((block) => block !== '').join('\n\n')}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, undefined, 2));
}

/** Columns whose index is in `rightAligned` are for numbers. */
export function table(
  rows: readonly (readonly string[])[],
  rightAligned: readonly number[] = [],
): string[] {
  const widthOf = (column: number): number =>
    Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const pad = (cell: string, column: number): string =>
    rightAligned.includes(column) ? cell.padStart(widthOf(column)) : cell.padEnd(widthOf(column));
  return rows.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd());
}

/** Lines are broken only in a terminal, so that a log can be searched for a whole message. */
export function indented(text: string): string {
  const width = Math.max(40, Math.min(terminalWidth(), WIDEST) - 4);
  const pattern = new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, 'g');
  const lines = process.stdout.isTTY ? (inert(text).match(pattern) ?? []) : [inert(text)];
  return lines.map((line) => `    ${line}`).join('\n');
}

export function describeFinding({ rule, severity, message, count, allowed }: Finding): string {
  const label = allowed
    ? paint('dim', 'allowed')
    : paint(severity === 'error' ? 'red' : 'yellow', severity);
  const repeats = count > 1 ? ` (${plural(count, 'time')}; the first is shown)` : '';
  return `${label} ${paint('bold', rule)}${repeats}\n${indented(message)}`;
}

export function verdict(findings: readonly Finding[]): string {
  const counts = tally(findings);
  const [{ errors }, warnings] = [counts, describeLesser(counts)];
  if (errors > 0) return `${paint('red', 'FAIL')}: ${plural(errors, 'error')}, ${warnings}.`;
  return `${paint('green', 'PASS')}: ${findings.length === 0 ? 'no findings' : `no errors, ${warnings}`}.`;
}

/** So that a printed command can be pasted as it stands. */
export function shellWord(text: string): string {
  if (/^[\p{L}\p{N}_./:@-]+$/u.test(text)) return text;
  return process.platform === 'win32' ? `"${text}"` : `'${text.replaceAll("'", "'\\''")}'`;
}

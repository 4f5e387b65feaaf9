import { formatTime } from '../../waves/time.js';
import type { TimingResult } from '../chips/index.js';
import { indented, paint, table } from './terminal.js';

/** Each limit with its worst measured value and its margin. */
export function timingTable(timing: readonly TimingResult[]): string {
  const measured = timing.filter(({ worstPs }) => worstPs !== undefined);
  const rows = measured.map(
    ({ symbol, description, bound, limitPs, unconfirmed, worstPs = 0, marginPs = 0 }) => [
      symbol,
      description,
      `${bound === 'min' ? '≥' : '≤'} ${formatTime(limitPs)}`,
      formatTime(worstPs),
      `${marginPs > 0 ? '+' : ''}${formatTime(marginPs)}`,
      [unconfirmed ? '(unconfirmed)' : '', marginPs < 0 ? 'broken' : ''].join(' ').trim(),
    ],
  );
  const [head = '', ...lines] = table(
    [['Timing', '', 'Limit', 'Worst', 'Margin'], ...rows],
    [2, 3, 4],
  );
  const unused = timing
    .map(({ symbol }) => symbol)
    .filter((name) => !measured.some(({ symbol }) => symbol === name));
  return [
    ...(measured.length > 0 ? [paint('dim', head)] : []),
    ...lines.map((line) => (line.endsWith('broken') ? paint('red', line) : line)),
    ...(unused.length > 0
      ? [paint('dim', indented(`Not exercised: ${[...new Set(unused)].join(', ')}.`).slice(2))]
      : []),
  ].join('\n');
}

import { unitExponent } from './decimal.js';
import { quoted, type ReadError } from './read-error.js';

/** How a row's time is found. `column` is -1 when rows are simply counted. */
export type Timing =
  | { readonly column: number; readonly exponent: number | undefined; readonly rateHz?: undefined }
  | { readonly column: number; readonly rateHz: number };

export interface TimeSource {
  readonly timing: Timing;
  /** The file states no unit, and seconds are the only one that fits, or the likeliest. */
  readonly seconds?: 'sure' | 'guessed';
}

type Rows = readonly (readonly string[])[];
type Refuse = (cause: string) => ReadError;

const TIME_HEADING =
  /^(?:t|(?:(?:sim(?:ulat(?:ion|or|ed))?|abs(?:olute)?|elapsed|sample)[ _.-]?|\$)?time(?:[ _]?stamp)?|tiempo|zeit|temps)(?:[ _]*[[(](.*)[\])]|(?: unit: ?| in |[ _/])(\S+))?$/i;
const SAMPLE_HEADING = /^(?:samples?(?:[ _]?(?:number|index|in buffer))?)$/i;
/** Headings of numbers that rise and are no times: a bus's, and an ILA's second count. */
const NOT_TIMES = /\d[\])>]$|[[(](?:hex|dec|bin|oct)[a-z]*[\])]$|^sample in window$/i;
const ROW_NUMBERS = /^(?:|#|n|no\.?|index|row)$/i;
const RATE = /sampl(?:e|ing)[ _]?(?:rate|frequency)\W{1,4}(\d.*)/i;
const RATE_VALUE =
  /^(\d{1,3}(?:[,. '_]\d{3}){2,}|\d+(?:[.,]\d+)?(?:e\+?\d+)?) ?([kmg]?)(hz|sa?\/s|sps|samples\/s|(?=["\s,;]*$))/i;

export const givesTimes = (cell: string): boolean =>
  isTimeHeading(cell) || SAMPLE_HEADING.test(cell);

const isTimeHeading = (cell: string): boolean =>
  (TIME_HEADING.test(cell) && !/(?:^t|time)_(?!stamp)/i.test(cell)) ||
  headingExponent(cell) !== undefined;

function headingExponent(cell: string): number | undefined {
  const [, bracketed, plain] = TIME_HEADING.exec(cell) ?? [];
  return unitExponent((bracketed ?? plain ?? (/seconds$/i.test(cell) ? cell : '')).trim());
}

/** A column of times always outranks a sample rate: its rows need not be samples. */
export function findTimes(
  headings: readonly string[],
  preamble: string,
  rows: Rows,
  refuse: Refuse,
): TimeSource {
  const [time, other] = headings.filter((cell) => headingExponent(cell) !== undefined);
  if (other !== undefined) {
    throw refuse('there are several columns of times. Export one time column for all channels.');
  }
  const heading = time ?? headings.find(isTimeHeading);
  if (heading === undefined) return { timing: countSamples(headings, preamble, rows, refuse) };
  if (time === undefined && TIME_HEADING.exec(heading)?.[1] !== undefined) {
    throw refuse(`the unit in ${quoted(heading)} is not one of s, ms, us, ns, ps and fs.`);
  }
  const [column, exponent] = [headings.indexOf(heading), headingExponent(heading)];
  const first = rows[0]?.[column] ?? '';
  if (/^\d+[-/:]\d/.test(first)) {
    throw refuse(`${quoted(first)} is a date or a time of day. Export times in seconds instead.`);
  }
  if (exponent !== undefined || /s$/i.test(first)) return { timing: { column, exponent } };

  const steps = stepsOf(rows, column).filter((step) => step > 0);
  const rateHz = /libsigrok/.test(preamble) ? statedRate(preamble, refuse) : undefined;
  if (rateHz !== undefined) {
    // sigrok takes the first unit in which a sample lasts 1 or more, and drops the fraction.
    const tick = Math.floor(([1, 1e3, 1e6, 1e9].find((unit) => unit >= rateHz) ?? 1e12) / rateHz);
    if (steps.every((step) => step % tick === 0))
      return { timing: { column, rateHz: rateHz * tick } };
  }
  // An analyser's small fractions are seconds. A simulator's unit is whatever its user chose.
  const tiny = steps.filter((step) => step < 1e-3);
  if (/^sim/i.test(heading) || 2 * tiny.length <= steps.length) {
    const name = TIME_HEADING.exec(heading)?.[2] === undefined ? heading : 'Time';
    throw refuse(`the times have no unit. ${askForUnit(name)}`);
  }
  const seconds = tiny.some((step) => step < 0.99e-6) ? 'sure' : 'guessed';
  return { timing: { column, exponent: 12 }, seconds };
}

const askForUnit = (name: string): string =>
  `Head the column with the unit that was exported: "${name} [ns]" if that was nanoseconds, ` +
  'or else [fs], [ps], [us], [ms] or [s].';

function countSamples(
  headings: readonly string[],
  preamble: string,
  rows: Rows,
  refuse: Refuse,
): Timing {
  const column = headings.findIndex((cell) => SAMPLE_HEADING.test(cell));
  const suspect = headings.find((cell, at) => at !== column && mayBeTimes(cell, stepsOf(rows, at)));
  if (suspect !== undefined) {
    throw refuse(
      `the numbers under ${quoted(suspect)} look like times, but their unit is not known. ` +
        `${askForUnit('Time')} If they are a signal, add its range to the heading, as in [15:0].`,
    );
  }
  const rateHz = statedRate(preamble, refuse);
  if (rateHz !== undefined) return { column, rateHz };
  throw refuse(
    'the times are not known. Export a column such as "Time [s]". Or, if ' +
      `${column < 0 ? 'there is a row for every sample' : `${quoted(headings[column] ?? '')} counts samples`}, ` +
      'add a first line with the rate at which they were taken: "# Sample rate: 50 MHz" if that was 50 MHz.',
  );
}

/** Times never fall, and rise again and again, whatever they are called. */
function mayBeTimes(heading: string, steps: readonly number[]): boolean {
  if (NOT_TIMES.test(heading) || !steps.every((step) => step >= 0)) return false;
  if (ROW_NUMBERS.test(heading) && steps.every((step) => step === 1)) return false;
  return steps.filter((step) => step > 0).length >= Math.max(2, steps.length / 16);
}

/** From each row's number to the next. The last row is left out, since it may be cut off. */
function stepsOf(rows: Rows, column: number): number[] {
  const numbers = (rows.length > 3 ? rows.slice(0, -1) : rows).map((row) =>
    Number((row[column] ?? '').replace(',', '.').replace(/ ?[munpfµ]?s$/, '')),
  );
  return numbers.slice(1).map((number, row) => number - (numbers[row] ?? 0));
}

/** A rate that is read too low would let any bus pass, so nothing doubtful is taken. */
function statedRate(preamble: string, refuse: Refuse): number | undefined {
  const text = RATE.exec(preamble)?.[1];
  if (text === undefined) return undefined;
  const [, digits = '', prefix = '', unit = ''] = RATE_VALUE.exec(text) ?? [];
  const isGrouped = /^\d+(?:[,. '_]\d+){2}/.test(digits);
  const number = Number(isGrouped ? digits.replace(/\D/g, '') : digits.replace(',', '.'));
  const rateHz = number * 1000 ** ['', 'k', 'm', 'g'].indexOf(prefix.toLowerCase());
  const isClear = !/^[1-9]\d{0,2},\d{3}$/.test(digits) && (prefix + unit !== '' || rateHz >= 1000);
  if (isClear && rateHz > 0 && rateHz <= 1e12) return rateHz;
  throw refuse(
    `the sample rate ${quoted(text)} is not clear. Write it in Hz, kHz, MHz or GHz, with no commas.`,
  );
}

import { inspect } from 'node:util';
import { DesignError } from '../../../rtl/index.js';
import { InputError, type Place } from '../../input-error.js';
import type { DesignSource } from './design-source.js';
import type { Lines } from './design-syntax.js';

type Line = Required<Place>;

/** Messages about a chart, with the state that is at fault and a word to look for within it. */
const CHART_MISTAKES = [
  /^State (?<state>\w+) leads to the unknown state (?<word>\w*)/,
  /^State (?<state>\w+) has (?:"(?<word>\w+)")?/,
  /^The transitions of (?<state>\w+) /,
  /^\w+ has the unreachable states? (?<state>\w+)/,
  /^"(?<state>.*)" cannot name a state/,
  /^(?<state>\w+) and another state assert (?<word>\w+)/,
  /(?:^|something that )(?<state>\w+) (?<word>asserts)\b/,
  /^(?<word>\w+) (?:is an input|is driven twice|belongs to another module)/,
];

/** Whatever running a design threw, as an error at the user's line. `fallback` is the best guess. */
export function explainMistake(
  thrown: unknown,
  sources: readonly DesignSource[],
  fallback: Place,
): Error {
  if (thrown instanceof InputError && thrown.place) return thrown;
  if (thrown instanceof DesignError) {
    const isOwn = sources.some(({ file }) => file === thrown.place?.file);
    const place = isOwn ? thrown.place : innermostFrame(thrown, sources);
    if (!place) return thrown;
    const exact = placeInChart(thrown.reason, place, sources) ?? place;
    return new DesignError(thrown.reason, { locate: () => exact });
  }
  if (!(thrown instanceof Error)) {
    return new InputError(`the design threw ${inspect(thrown, { depth: 1 })}.`, fallback);
  }
  const kind = ['Error', 'InputError'].includes(thrown.name) ? '' : `${thrown.name}: `;
  // Compiling has turned each imported `name` into `_module.name`.
  const cause = thrown.message.replace(
    /\(0 ?, _\w+\.(\w+)\)|(?<![\w.])_\w+\.(?=.* is not )/g,
    '$1',
  );
  const advice = cause.endsWith(' is not defined') ? '. Is it misspelt, or not imported?' : '';
  return new InputError(kind + cause + advice, innermostFrame(thrown, sources) ?? fallback);
}

function innermostFrame({ stack = '' }: Error, sources: readonly DesignSource[]): Line | undefined {
  for (const text of stack.split('\n')) {
    const [, frame = '', line] = /^(.*?):(\d+)(?::\d+\)?)?$/.exec(text.trim()) ?? [];
    const source = sources.find(
      ({ file }) =>
        [file, `at ${file}`, `at async ${file}`].includes(frame) || frame.endsWith(` (${file}`),
    );
    if (source) return { file: source.file, line: Number(line) };
  }
  return undefined;
}

/** A chart is plain data, so the language knows only the line of its `m.fsm(`. */
function placeInChart(
  reason: string,
  place: Line,
  sources: readonly DesignSource[],
): Line | undefined {
  const { state, word } =
    CHART_MISTAKES.map((form) => form.exec(reason)?.groups).find(Boolean) ?? {};
  // With no state named, the word is a signal, and the first state to assert it is meant.
  const pattern = new RegExp(`${state === undefined ? 'asserts:[^\\]]*?' : ''}\\b${word ?? ''}\\b`);
  const isAround = (file: string, lines?: Lines): boolean =>
    file === place.file && !!lines && lines.first <= place.line && place.line <= lines.last;
  const charts = sources.flatMap((source) => source.charts.map((chart) => ({ source, ...chart })));
  const inline = charts.filter(({ source, call }) => isAround(source.file, call));
  const named = state === undefined ? [] : charts.filter(({ call }) => !call);
  const suspects = (inline.length > 0 ? inline : named).flatMap(({ source, states }) =>
    states
      .filter(({ name }) => state === undefined || name === state)
      .map((lines) => ({
        file: source.file,
        lines,
        wordLine: word ? lineWith(pattern, source, lines) : undefined,
      })),
  );
  // A `when(…)` has told its own line already.
  if (suspects.some(({ file, lines }) => isAround(file, lines))) return undefined;
  if (state !== undefined && suspects.length > 1) return undefined;
  const found = suspects.find(({ wordLine }) => state !== undefined || wordLine !== undefined);
  return found && { file: found.file, line: found.wordLine ?? found.lines.first };
}

/** The line of a state on which `pattern` ends, comments aside. */
function lineWith(pattern: RegExp, source: DesignSource, lines: Lines): number | undefined {
  const text = source.lines
    .slice(lines.first - 1, lines.last)
    .join('\n')
    .replace(/\/\/.*/g, '');
  const match = pattern.exec(text);
  if (!match) return undefined;
  return lines.first + text.slice(0, match.index + match[0].length).split('\n').length - 1;
}

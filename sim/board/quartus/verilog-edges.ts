// Quartus accepts clocked blocks that yosys refuses with "Multiple edge sensitive events".
import { insertion, matchAt, pastBracket, type DesignUnit, type Edit } from './outline.js';

const ALWAYS = /\balways(?:_ff)?\s*@\s*\(/g;
const BEGINS = /(?:\s*begin\b(?:\s*:\s*\w+)?)*\s*/y;
const LEVEL = /^([!~]?)\(?([\w$]+(?:\[[^\]]*\])?)\)?(?:([=!])==?(?:\d*'[bdh])?([01]))?$/i;

export interface Mend {
  readonly edits: readonly Edit[];
  /** What was done, for the user. */
  readonly note: string;
  readonly index: number;
}

interface Edge {
  readonly signal: string;
  readonly isRising: boolean;
}

export function mendEdges({ code, start }: DesignUnit): Mend[] {
  return [...code.matchAll(ALWAYS)].flatMap(({ 0: heading, index }) => {
    const [open, close] = [index + heading.length, pastBracket(code, index + heading.length - 1)];
    const listed = code.slice(open, close - 1).split(/\bor\b|,/);
    const edges = listed.flatMap((item): Edge[] => {
      const [, edge, signal] = /^\s*(pos|neg)edge\b([^]+)/.exec(item) ?? [];
      return signal ? [{ signal: tight(signal), isRising: edge === 'pos' }] : [];
    });
    if (edges.length < 2 || edges.length < listed.length) return [];

    const notes: string[] = [];
    const edits: Edit[] = [];
    let kept = withoutUntested(edges, code.slice(close, pastStatement(code, close)));
    for (const { signal } of edges.filter((edge) => !kept.includes(edge))) {
      notes.push(`the block never tests ${signal}, so its edge is ignored`);
    }
    const test = close + (matchAt(BEGINS, code, close)?.length ?? 0);
    const from = test + (matchAt(/if\s*\(/y, code, test)?.length ?? 0);
    const to = from > test ? pastBracket(code, from - 1) : from;
    const shared = sharedReset(code.slice(from, to - 1), kept);
    if (shared) {
      const { resets, terms, others, isRising } = shared;
      const wire = `lcdsim_reset_${start + index}`;
      let condition = terms.join(isRising ? ' || ' : ' && ');
      if (resets.length > 1) {
        edits.push(insertion(index, `wire ${wire} = ${condition}; `));
        kept = [...kept.filter((edge) => !resets.includes(edge)), { signal: wire, isRising }];
        notes.push(`${resets.map(({ signal }) => signal).join(' and ')} make one reset`);
        condition = wire;
      }
      if (others.length > 0) {
        const action = code
          .slice(to, pastStatement(code, to))
          .replace(/\bbegin\s*:\s*\w+/g, 'begin');
        notes.push(`${others.join(' or ')} is not in the block's list, so it waits for the clock`);
        condition += `) begin ${action} end else if (${others.join(' || ')}`;
      }
      edits.push({ start: from, end: to - 1, text: condition });
    }
    if (notes.length === 0) return [];
    const list = kept.map(({ signal, isRising }) => `${isRising ? 'pos' : 'neg'}edge ${signal}`);
    edits.push({ start: open, end: close - 1, text: list.join(' or ') });
    const placed = edits.map((edit) => ({
      ...edit,
      start: start + edit.start,
      end: start + edit.end,
    }));
    return { edits: placed, note: notes.join('; '), index: start + index };
  });
}

/** Of the edges that the block never reads, one is the clock. If none stands out, all stay. */
function withoutUntested(edges: readonly Edge[], body: string): readonly Edge[] {
  const read = new Set(body.match(/[\w$]+(?:\s*\[[^\]]*\])?/g)?.map(tight));
  const untested = edges.filter(
    ({ signal }) => !read.has(signal) && !read.has(signal.replace(/\[.*/, '')),
  );
  const named = untested.filter(({ signal }) => /cl(?:oc)?k|reloj/i.test(signal));
  const clocks =
    named.length > 0
      ? named
      : untested.filter(({ signal }) => !/r(?:ese|s)t|cl(?:ea)?r/i.test(signal));
  if (clocks.length !== 1) return edges;
  return edges.filter((edge) => edge === clocks[0] || !untested.includes(edge));
}

/** `a || b`, where a reset shares its branch; or `a && b`, where the resets are in the `else`. */
function sharedReset(
  condition: string,
  edges: readonly Edge[],
): { resets: Edge[]; terms: string[]; others: string[]; isRising: boolean } | undefined {
  const whole = tight(condition);
  const negated = /^[!~]\(/.test(whole) && pastBracket(whole, 1) === whole.length;
  for (const [operator, isOr] of [
    [/\|\|?/, true],
    [/&&?/, false],
  ] as const) {
    const parts = splitAt(negated ? tight(whole.slice(1)) : whole, operator);
    const all = negated ? parts.map((part) => `!(${part})`) : parts;
    const isRising = isOr !== negated;
    const found = parts.map((part) => {
      const [, not, signal, equality = '=', value = '1'] = LEVEL.exec(part) ?? [];
      const isHigh = (not === '') === ((equality === '=') === (value === '1'));
      return edges.find((edge) => edge.signal === signal && (edge.isRising === isHigh) === isOr);
    });
    const resets = found.filter((edge) => edge !== undefined);
    const others = all.filter((_, at) => !found[at]);
    if (parts.length > 1 && resets.length > 0 && (isRising || others.length === 0))
      return { resets, terms: all.filter((_, at) => found[at]), others, isRising };
  }
  return undefined;
}

/** Splits outside brackets, and not at all where an operator that binds less tightly is there. */
function splitAt(text: string, operator: RegExp): string[] {
  const parts = [''];
  let depth = 0;
  for (const [token] of text.matchAll(/\|\|?|&&?|[^]/g)) {
    depth += Number('([{'.includes(token)) - Number(')]}'.includes(token));
    if (depth === 0 && token === '?') return [text];
    if (depth === 0 && operator.test(token) && !/^[~!]?$/.test(parts.at(-1) ?? '')) parts.push('');
    else parts.push((parts.pop() ?? '') + token);
  }
  const isMixed = operator.test('|') && /(?<!\|)\|(?!\|)/.test(text) && text.includes('&&');
  return isMixed ? [text] : parts.map(tight);
}

/** Without blanks, and without brackets round the whole. */
function tight(text: string): string {
  const code = text.replace(/\s+/g, '');
  const isWrapped = /^\(.*\)$/.test(code) && pastBracket(code, 0) === code.length;
  return isWrapped ? tight(code.slice(1, -1)) : code;
}

/** The index just past the statement that begins at `index`. */
function pastStatement(code: string, index: number): number {
  const tokens = /"[^"\n]*"|\b(?:begin|end|case[xz]?|endcase|if)\b|[(;]/g;
  tokens.lastIndex = index;
  for (let [depth, ifs] = [0, 0], token; (token = tokens.exec(code)?.[0]);) {
    if (token === '(') tokens.lastIndex = pastBracket(code, tokens.lastIndex - 1);
    else if (token === 'if') ifs += Number(depth === 0);
    else if (/^(?:begin|case)/.test(token)) depth++;
    else if (token.startsWith('end')) depth--;
    if (depth > 0 || !/^(?:end|;)/.test(token)) continue;
    if (ifs-- === 0 || !matchAt(/\s*else\b/y, code, tokens.lastIndex)) return tokens.lastIndex;
  }
  return code.length;
}

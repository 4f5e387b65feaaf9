import type { Finding } from '../findings.js';
import { formatPlace } from '../input-error.js';
import { lineAt, type Source } from './unit.js';
import { readEntities, withoutVhdlComments } from './vhdl-source.js';

const PROCESS =
  /(?<!\bend\s+)\bprocess\s*\(([^;]*?)\)\s*(?:is\b|(?=[a-z]))([^]*?)\bend\s+process\b/g;
const CLOCKED = /\b(?:rising|falling)_edge\b|'\s*(?:event|stable)\b/;
const TARGET =
  /(?<=(?:;|=>|\b(?:then|else|begin|loop|select))\s*)\w+(?:\.\w+)*(?=\s*(?:\([^;<]*\))?\s*<=)/g;
const STATIC_ATTRIBUTE = /\w+\s*'\s*(?:length|range|reverse_range|left|right|high|low)\b/g;

export function hdlWarning(
  rule: string,
  { file, line }: { file: string; line: number },
  text: string,
): Finding {
  return {
    rule,
    severity: 'warning',
    message: `${formatPlace({ file, line })}: ${text}`,
    count: 1,
    timePs: 0,
    file,
    line,
  };
}

/** Of a clocked process, only the conditions up to the edge count: the resets and the clock. */
function asynchronousPart(body: string): string {
  const edge = CLOCKED.exec(body)?.index;
  if (edge === undefined) return body;
  const conditions = [
    ...body.slice(0, edge).matchAll(/(?<!\bend\s+)\b(?:els)?if\b([^;]*?)\bthen\b/g),
  ];
  const clock = /_edge\s*\(\s*(\w+)|(\w+)\s*'\s*(?:event|stable)\b/.exec(body);
  // Without an elsif, a condition before the edge is an enable around it.
  const resets = /\belsif\b[^;]*$/.test(body.slice(0, edge)) ? conditions : [];
  return [...resets.map(([, condition]) => condition), clock?.[1] ?? clock?.[2]].join(' ');
}

/** Processes that should wake on a signal which is not in their list. GHDL 2.0 does not say. */
export function incompleteLists(source: Source, all: readonly Source[]): Finding[] {
  const code = withoutVhdlComments(source.text)
    .toLowerCase()
    .replace(/"[^"\n]*"|'.'/g, ' ');
  const wordsOf = (text: string): string[] => text.match(/[a-z]\w*/g) ?? [];
  const owners = [...code.matchAll(/\barchitecture\s+\w+\s+of\s+(\w+)/g)];
  const entities = all.flatMap(readEntities);

  return [...code.matchAll(PROCESS)].flatMap(({ 1: list = '', 2: body = '', index }) => {
    const listed = wordsOf(list);
    const owner = owners.findLast((heading) => heading.index < index);
    if (!owner || listed.includes('all')) return [];
    const ports = entities.find(({ name }) => name.toLowerCase() === owner[1])?.ports ?? [];
    const declared = (keyword: string, text: string): string[] =>
      [...text.matchAll(new RegExp(`\\b${keyword}\\s+([\\w\\s,]+):`, 'g'))].flatMap(
        ([, names = '']) => wordsOf(names),
      );
    const signals = [
      ...ports.map(({ name }) => name.toLowerCase()),
      ...declared('signal', code.slice(owner.index, index)),
    ];
    const hidden = [...listed, ...declared('(?:variable|constant|alias)', body)];
    const read = wordsOf(
      asynchronousPart(body)
        .replace(TARGET, ' ')
        .replace(STATIC_ATTRIBUTE, ' ')
        .replace(/\.\s*\w+/g, ' '),
    );
    const missing = [...new Set(read)].filter(
      (name) => signals.includes(name) && !hidden.includes(name),
    );
    if (missing.length === 0) return [];
    return hdlWarning(
      'hdl/sensitivity',
      { file: source.file, line: lineAt(code, index) },
      `this process reads ${missing.join(', ')}, which its sensitivity list lacks, so simulation and hardware will differ. Add it to the list.`,
    );
  });
}

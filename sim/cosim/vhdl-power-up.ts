import { blank, splitOutside, type Source } from './unit.js';
import { withoutVhdlComments } from './vhdl-source.js';

const UNIT =
  /(?=\b(?:entity\s+\w+|architecture\s+\w+\s+of\s+\w+|package\s+(?:body\s+)?\w+)\s+is\b)/i;
const OWNER = /^(?:entity|architecture\s+\w+\s+of)\s+(\w+)/i;
const COMPONENT = /(?<!:\s*)\bcomponent\s+\w+[^]*?\bend\s+component\b/gi;
const PROCESS = /\bprocess\b[^]*?\bend\s+(?:postponed\s+)?process\b/gi;
const BRACKETS = String.raw`\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)`;
const START = String.raw`(?<=(?:[;:]|=>|\b(?:begin|then|else|loop|generate|select))\s*)\b(\w+)\s*`;
const WHOLE = new RegExp(`${START}[<:]=([^;]*)`, 'gi');
const PART = new RegExp(String.raw`${START}(?:(?:${BRACKETS}|\.\w+)\s*)+[<:]=`, 'gi');
const DECLARATION = new RegExp(
  String.raw`(?:\b(signal|variable)\s+|(?<=[(;]\s*)\b)(\w+(?:\s*,\s*\w+)*)\s*:\s*((?:out|buffer)\s+)?((?:[^;():]|${BRACKETS})+)(?=[;)])`,
  'gi',
);

/**
 * Gives registers and latches with no initial value one of 0, as configuring an FPGA does. Every
 * line keeps its number. What nothing assigns is no register, and stays undefined.
 */
export function vhdlPowerUp(sources: readonly Source[]): Source[] {
  const units = sources.map(({ text }) =>
    withoutVhdlComments(text).replace(COMPONENT, blank).split(UNIT),
  );
  const everything = units.flat().join('\n');
  const ownerOf = (unit: string): string | undefined => OWNER.exec(unit)?.[1]?.toLowerCase();
  const initialise = (unit: string, text: string): string => {
    const related = units.flat().filter((other) => ownerOf(other) === ownerOf(unit));
    const { whole, inPart } = storedIn(related.join('\n'));
    let [result, done] = ['', 0];
    for (const { 0: all, 1: kind, 2: names = '', 3: mode, 4: type = '', index } of unit.matchAll(
      DECLARATION,
    )) {
      // Bits of a port that are left out must be seen to have no driver.
      const isStored = (name: string): boolean =>
        whole.has(name.toLowerCase()) || (!mode && inPart.has(name.toLowerCase()));
      const list = splitOutside(names, ',');
      const flat = type.trim().replace(/\s+/g, ' ');
      const isPort = mode !== undefined && /^entity/i.test(unit);
      if ((mode ? !isPort : !kind) || !list.some(isStored)) continue;
      const zero = zeroOf(flat, unit + everything);
      if (zero === undefined) continue;
      const each = list.map(
        (name) =>
          `${kind ?? ''} ${name} : ${mode?.trim() ?? ''} ${flat}${isStored(name) ? ` := ${zero}` : ''}`,
      );
      result += text.slice(done, index) + each.join(';') + all.replace(/[^\n]/g, '');
      done = index + all.length;
    }
    return result + text.slice(done);
  };
  return sources.map((source, at) => {
    let end = 0;
    const texts = (units[at] ?? []).map((unit) => {
      const text = source.text.slice(end, (end += unit.length));
      return ownerOf(unit) ? initialise(unit, text) : text;
    });
    return { ...source, text: texts.join('') };
  });
}

/** The names that a process assigns, or a concurrent statement that may keep a value. */
function storedIn(code: string): Record<'whole' | 'inPart', Set<string>> {
  const processes = (code.match(PROCESS) ?? []).join(';');
  const names = (found: Iterable<RegExpExecArray>): Set<string> =>
    new Set([...found].map(([, name = '']) => name.toLowerCase()));
  const keeping = [...code.matchAll(WHOLE)].filter(([, , value = '']) =>
    /\b(?:when|after)\b/i.test(value),
  );
  return {
    whole: names([...processes.matchAll(WHOLE), ...keeping]),
    inPart: names(processes.matchAll(PART)),
  };
}

/** Undefined for a type whose own default will do, such as an enumeration, or that is not known. */
function zeroOf(type: string, code: string, depth: number = 0): string | undefined {
  const [, name = '', constraint = ''] = /^(?:\w+\.)*(\w+)\s*([^]*)/.exec(type.trim()) ?? [];
  if (/^std_u?logic$/i.test(name)) return "'0'";
  if (/^(?:std_u?logic_vector|(?:un)?signed)$/i.test(name))
    return constraint ? "(others => '0')" : undefined;
  if (/^(?:integer|natural)$/i.test(name))
    return /^$|^range\s*-.*\bto\s+[^-]|\bdownto\s+0$/i.test(constraint) ? '0' : undefined;
  const definition = new RegExp(
    String.raw`\b(?:sub)?type\s+${name}\s+is\s+(?:record\b([^]*?)\bend\s+record|array\s*(${BRACKETS})\s*of\s+([^;]*)|([^;]*))`,
    'i',
  );
  const [, fields, indices, element, parent] = definition.exec(code) ?? [];
  const inner = (one: string): string | undefined =>
    depth < 8 ? zeroOf(one, code, depth + 1) : undefined;
  if (parent !== undefined) return inner(`${parent} ${constraint}`);
  if (indices !== undefined) {
    const zero = inner(element ?? '');
    return (
      zero && splitOutside(indices.slice(1, -1), ',').reduce((of) => `(others => ${of})`, zero)
    );
  }
  if (fields === undefined) return undefined;
  const values = splitOutside(fields, ';').map((field) => {
    const [names = '', of = ''] = field.replace(/\s+/g, ' ').split(/ ?: ?/);
    const left = /\brange (.+?) (?:down)?to\b/i.exec(of)?.[1] ?? `${of}'left`;
    return `${names.replaceAll(',', ' |')} => ${inner(of) ?? left}`;
  });
  return `(${values.join(', ')})`;
}

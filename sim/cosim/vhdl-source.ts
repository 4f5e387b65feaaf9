// Only the outline of a design is read here. Whether it is valid VHDL is for GHDL to say.
import { blank, closing, lineAt, splitOutside, type Port, type Source, type Unit } from './unit.js';

export function withoutVhdlComments(text: string): string {
  return text.replace(/"[^"\n]*"|(?<![\w)])'.'|--.*|\/\*[^]*?(?:\*\/|$)/g, (token) =>
    /^["']/.test(token) ? token : blank(token),
  );
}

export function readEntities({ file, text }: Source): Unit[] {
  const code = withoutVhdlComments(text);
  return [...code.matchAll(/\bentity\s+(\w+)\s+is\b/gi)].map(
    ({ 0: heading, 1: name = '', index }) => {
      let rest = code.slice(index + heading.length);
      const clause = (keyword: string): string[] => {
        const open = new RegExp(`^[\\s;]*${keyword}\\s*\\(`, 'i').exec(rest)?.[0].length;
        if (open === undefined) return [];
        const close = closing(rest, open - 1);
        const items = splitOutside(rest.slice(open, close), ';');
        rest = rest.slice(close + 1);
        return items;
      };
      const generics = clause('generic').map((generic) => generic.replace(/^constant\s+/i, ''));
      const ports = clause('port').flatMap(readPorts);
      return {
        name,
        file,
        line: lineAt(code, index),
        ports,
        generics,
        context: contextBefore(code, index),
      };
    },
  );
}

function contextBefore(code: string, index: number): string {
  const statements = code.slice(0, index).split(';').slice(0, -1);
  const first = statements.findLastIndex((text) => !/^\s*(library|use|context)\s/i.test(text)) + 1;
  return statements
    .slice(first)
    .map((text) => `${text.trim()};`)
    .join('\n');
}

function readPorts(declaration: string): Port[] {
  const match = /^(?:signal\s+)?([^:]+):\s*(?:(in|out|inout|buffer)\s+)?([^]+?)(:=[^]*)?$/i.exec(
    declaration,
  );
  const [, names = '', mode = 'in', subtype = '', initial] = match ?? [];
  const type = subtype.trim().replace(/\s+/g, ' ');
  const [, left, right] = /\(\s*(\d+) (?:down)?to (\d+)\s*\)$/i.exec(type) ?? [];
  const isBit = /^(std_u?logic|bit|boolean)$/i.test(type);
  const width = isBit ? 1 : left && right ? Math.abs(Number(left) - Number(right)) + 1 : undefined;
  const direction = mode.toLowerCase() === 'in' ? 'in' : 'out';
  return splitOutside(names, ',').map((name) => ({
    name,
    direction,
    width,
    type,
    hasDefault: initial !== undefined,
  }));
}

/** The sources in an order that can be analysed: each after those whose units it names. */
export function analysisOrder(sources: readonly Source[]): Source[] {
  const namesIn = (source: Source, pattern: RegExp): string[] =>
    [...withoutVhdlComments(source.text).toLowerCase().matchAll(pattern)].flatMap((match) =>
      match.slice(1).filter(Boolean),
    );
  const provided = sources.map((source) =>
    namesIn(source, /\b(?:entity|package|context|configuration)\s+(\w+)\s+(?:is|of)\b/g),
  );
  const [visited, ordered] = [new Set<Source>(), new Set<Source>()];
  const visit = (source: Source): void => {
    if (visited.size === visited.add(source).size) return;
    const needed = namesIn(
      source,
      /\bwork\s*\.\s*(\w+)|\b(?:architecture|configuration)\s+\w+\s+of\s+(\w+)|\bpackage\s+body\s+(\w+)|:\s*entity\s+(?:work\s*\.\s*)?(\w+)/g,
    );
    sources.filter((_, at) => provided[at]?.some((name) => needed.includes(name))).forEach(visit);
    ordered.add(source);
  };
  sources.forEach(visit);
  return [...ordered];
}

/** The type behind a port's subtype, following the subtypes and array types that the sources declare. */
export function baseType(type: string, sources: readonly Source[]): string {
  const code = sources
    .map(({ text }) => withoutVhdlComments(text))
    .join('\n')
    .toLowerCase();
  const lastName = (text: string): string => /^[\w.]+/.exec(text)?.[0].split('.').at(-1) ?? '';
  const chain = new Set([lastName(type.toLowerCase())]);
  for (const name of chain) {
    const parent = new RegExp(`\\bsubtype\\s+${name}\\s+is\\s+([\\w.]+)`).exec(code)?.[1];
    if (parent) chain.add(lastName(parent));
  }
  return [...chain].at(-1) ?? '';
}

/** The names of an entity's architectures, in the order of the sources. */
export function architecturesOf({ name }: Unit, sources: readonly Source[]): string[] {
  const heading = new RegExp(`\\barchitecture\\s+(\\w+)\\s+of\\s+${name}\\s+is\\b`, 'gi');
  return sources.flatMap(({ text }) =>
    [...withoutVhdlComments(text).matchAll(heading)].map(([, architecture = '']) => architecture),
  );
}

export function instantiatesEntity({ text }: Source, name: string): boolean {
  const instance = `:\\s*(?:component\\s+|entity\\s+(?:\\w+\\s*\\.\\s*)?)?${name}\\s*(?:\\(\\s*\\w+\\s*\\)\\s*)?\\b(?:generic|port)\\s+map`;
  return new RegExp(instance, 'i').test(withoutVhdlComments(text));
}

import { blank, splitOutside, withoutVhdlComments, type Source } from '../../cosim/index.js';
import type { ProjectPort } from '../project.js';
import { lineFinder, matchAt, pastBracket, type DesignUnit, type Use } from './outline.js';
import { interfaceAt, type Formal } from './vhdl-interface.js';

const HEADING =
  /\b(?:entity\s+(\w+)|(?:architecture\s+\w+\s+of|package\s+body)\s+(\w+)|(?:package|context)\s+(\w+)|configuration\s+(\w+)\s+of\s+\w+)\s+is\b/gi;
const INSTANCE =
  /(?::|\buse\b)\s*(?:entity|configuration)\s+(?:\w+\s*\.\s*)?(\w+)(?:\s*\(\s*\w+\s*\))?|:\s*(?:component\s+)?(?:\w+\.){0,2}(\w+)(?=\s+(?:generic|port)\s+map\b)/dgi;
/** With no map, only the word `component`, or a component of that name, tells it from a declaration. */
const UNMAPPED = /:\s*(?:component\s+(?:\w+\.){0,2}(\w+)|(\w+))\s*;/dgi;
const PACKAGE = /\b(?:use\s+(?!ieee\b|std\b)\w+|(?<!(?:entity|configuration)\s+)work)\.(\w+)/dgi;

export function outlineVhdl(source: Source): DesignUnit[] {
  const code = withoutVhdlComments(source.text);
  const bare = code.replace(/'"'|"[^"\n]*"/g, blank);
  const lineAt = lineFinder(code);
  const headings = [...bare.matchAll(HEADING)];
  const components = new Set(
    [...bare.toLowerCase().matchAll(/\bcomponent\s+(\w+)/g)].map(([, name]) => name),
  );
  const starts = headings.map(({ index }) => contextStart(bare, index));
  return headings.map((heading, at) => {
    const [whole, entity, body, declared, configuration] = heading;
    const [start, end] = [starts[at] ?? 0, starts[at + 1] ?? code.length];
    const [own, ownBare] = [code.slice(start, end), bare.slice(start, end)];
    const line = lineAt(heading.index);
    const use = (found: RegExpExecArray, kind: Use['kind']): Use => {
      const index = start + (found.indices?.[1] ?? found.indices?.[2] ?? [0])[0];
      const maps = kind === 'instance' ? mapsAt(own, found.index + found[0].length) : [];
      return {
        kind,
        name: found[1] ?? found[2] ?? '',
        line: lineAt(index),
        index,
        isComponent: found[2] !== undefined,
        parameters: new Map(maps[0]),
        ports: (maps[1] ?? []).map(([name]) => name),
      };
    };
    const uses = [
      ...[...ownBare.matchAll(PACKAGE)].map((found) => use(found, 'package')),
      ...[...ownBare.matchAll(INSTANCE)].map((found) => use(found, 'instance')),
      ...[...ownBare.matchAll(UNMAPPED)]
        .filter(([, , alone]) => alone === undefined || components.has(alone.toLowerCase()))
        .map((found) => ({ ...use(found, 'instance'), isComponent: true })),
    ];
    const ports = entity ? interfaceAt(code, heading.index + whole.length).ports.formals : [];
    return {
      kind: entity ? 'design' : body ? 'body' : declared ? 'package' : 'configuration',
      name: entity ?? body ?? declared ?? configuration ?? '',
      language: 'vhdl',
      source,
      line,
      code: own,
      start,
      ports: ports.map(portOf),
      uses: uses.filter(({ name }) => !/^all$/i.test(name)),
    };
  });
}

/** A unit begins with the library and use clauses before its heading. */
function contextStart(code: string, heading: number): number {
  let start = code.lastIndexOf(';', heading) + 1;
  while (start > 1) {
    const before = code.lastIndexOf(';', start - 2) + 1;
    if (!matchAt(/\s*(?:library|use|context)\s/iy, code, before)) break;
    start = before;
  }
  return start;
}

/** The named associations of a generic map, then those of a port map. */
function mapsAt(code: string, index: number): [string, string][][] {
  return [/\s*generic\s+map\s*\(/iy, /\s*port\s+map\s*\(/iy].map((opening) => {
    const start = index + (matchAt(opening, code, index)?.length ?? 0);
    if (start === index) return [];
    index = pastBracket(code, start - 1);
    return splitOutside(code.slice(start, index - 1), ',').flatMap((item) => {
      const [, name, value = ''] = /^(\w+)\s*(?:\([^=]*\)\s*)?=>\s*([^]*)/.exec(item) ?? [];
      return name ? [[name, value] as [string, string]] : [];
    });
  });
}

function portOf({ name, mode, type }: Formal): ProjectPort {
  const direction = mode === 'in' ? 'input' : mode === 'inout' ? 'inout' : 'output';
  const [, left, right] = /\( ?(\d+) (?:down)?to (\d+) ?\)$/i.exec(type)?.map(Number) ?? [];
  if (left !== undefined && right !== undefined)
    return { name, direction, width: Math.abs(left - right) + 1, range: [left, right] };
  return { name, direction, width: /^(std_u?logic|bit|boolean)$/i.test(type) ? 1 : undefined };
}

import { splitOutside } from '../../cosim/index.js';
import { matchAt, pastBracket, type DesignUnit } from './outline.js';

/** A generic or a port. */
export interface Formal {
  readonly name: string;
  readonly mode: string;
  readonly type: string;
  readonly initial?: string;
}

/** A generic clause or a port clause, and where the inside of its brackets lies. */
export interface Clause {
  readonly formals: readonly Formal[];
  readonly start: number;
  readonly end: number;
}

export interface Interface {
  readonly generics: Clause;
  readonly ports: Clause;
}

/** The clauses that follow the heading of an entity or a component. */
export function interfaceAt(code: string, index: number): Interface {
  const clause = (opening: RegExp): Clause => {
    const start = index + (matchAt(opening, code, index)?.length ?? 0);
    if (start === index) return { formals: [], start, end: start };
    index = pastBracket(code, start - 1);
    const formals = splitOutside(code.slice(start, index - 1), ';').flatMap(formalsIn);
    return { formals, start, end: index - 1 };
  };
  return { generics: clause(/\s*generic\s*\(/iy), ports: clause(/[\s;]*port\s*\(/iy) };
}

export function interfaceOf({ code }: DesignUnit): Interface {
  const heading = /\bentity\s+\w+\s+is\b/i.exec(code);
  return interfaceAt(code, heading ? heading.index + heading[0].length : 0);
}

function formalsIn(declaration: string): Formal[] {
  const [, names = '', mode = 'in', type = '', initial] =
    /^(?:(?:signal|constant) )?([^:]+): ?(?:(in|out|inout|buffer) )?(.+?)(?: ?:= ?(.*))?$/i.exec(
      declaration.replace(/"[^"]*"|\s+/g, (part) => (part.startsWith('"') ? part : ' ')),
    ) ?? [];
  return splitOutside(names, ',').map((name) => ({
    name,
    mode: mode.toLowerCase(),
    type,
    initial,
  }));
}

export function declare({ name, mode, type, initial }: Formal): string {
  return `${name} : ${mode} ${type}${initial === undefined ? '' : ` := ${initial}`}`;
}

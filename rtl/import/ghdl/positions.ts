import type { Position } from './design.js';
import type { Locate } from './flatten.js';

const PLACED =
  /^ {2}-- (.+):(\d+):(\d+)\r?\n(?:(?! {2}--).*\r?\n)*?.*?(\w+) (?:<=|: entity|: \w+ (?:port|generic))/gm;

/** The raw netlist has no positions. The same netlist as VHDL has them, in comments. */
export function readPositions(vhdl: string, fileOf: (name: string) => string | undefined): Locate {
  const positions = new Map<string, Position>();
  for (const body of vhdl.split(/^architecture \w+ of /m).slice(1)) {
    const module = /^\S+/.exec(body)?.[0] ?? '';
    for (const [, name = '', line, column, target = ''] of body.matchAll(PLACED)) {
      const file = fileOf(name);
      const key = `${module} ${target.replace(/^(n\d+)(?:_c)?_(?:o|q|data|oport)$/, '$1')}`;
      if (file) positions.set(key, { file, line: Number(line), column: Number(column) });
    }
  }
  return (module, gate) =>
    positions.get(
      `${module} ${gate.replaceAll('%', 'n').replaceAll('\\', '').replaceAll('.', '_')}`,
    );
}

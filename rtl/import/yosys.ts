import { ImportError } from './cells.js';
import type { Bit, Cell, Instance, Net, Port, SourceLine, Synthesised } from './cells.js';

type Values = Readonly<Record<string, string | number | undefined>>;
type Named<Thing> = Readonly<Record<string, Thing>>;

interface YosysModule {
  readonly attributes?: Values;
  readonly ports: Named<{ direction: Port['direction']; bits: Bit[] }>;
  readonly cells?: Named<{
    type: string;
    parameters?: Named<string | number>;
    attributes?: Values;
    connections: Named<Bit[]>;
  }>;
  readonly netnames?: Named<{ hide_name?: number; bits: Bit[]; attributes?: Values }>;
}

/** What `write_json` writes. */
export interface YosysJson {
  readonly modules: Named<YosysModule>;
}

interface Placement {
  readonly name: string;
  readonly path: readonly string[];
  readonly connections: Named<readonly Bit[]>;
  readonly source?: SourceLine;
}

/**
 * Reads a design after `proc` and `memory_collect`, and flattens it. Leave `flatten` out of the
 * script: it forgets the instances.
 */
export function readYosys(json: YosysJson | string, top?: string): Synthesised {
  const parsed = typeof json === 'string' ? (JSON.parse(json) as YosysJson) : json;
  const modules = new Map(Object.entries(parsed.modules));
  const marked = [...modules].find(([, module]) => isSet(module.attributes?.top));
  const name = top ?? marked?.[0] ?? [...modules.keys()][0] ?? '';
  const cells: Cell[] = [];
  const nets: Net[] = [];
  const instances: Instance[] = [];
  let count = 0;
  const placements: Placement[] = [{ name, path: [], connections: {} }];
  for (const { name, path, connections, source } of placements) {
    const module = modules.get(name);
    if (!module || isSet(module.attributes?.blackbox)) {
      throw new ImportError(`The module ${name} has no source.`, 'missing', source);
    }
    if (path.length > 100) throw new ImportError(`${name} holds itself.`, 'unsupported', source);
    const outer = new Map<Bit, Bit>();
    const place = (bit: Bit): Bit => {
      if (typeof bit === 'number' && !outer.has(bit)) outer.set(bit, count++);
      return outer.get(bit) ?? bit;
    };
    const isOutput = ([, port]: [string, { direction: string }]): number =>
      Number(port.direction === 'output');
    const inputsFirst = Object.entries(module.ports).sort((a, b) => isOutput(a) - isOutput(b));
    for (const [port, { direction, bits }] of inputsFirst) {
      const [A, Y]: [Bit[], Bit[]] = [[], []];
      bits.forEach((bit, at) => {
        const other = connections[port]?.[at];
        if (other === undefined || (direction === 'output' && typeof other !== 'number')) return;
        if (typeof bit === 'number' && !outer.has(bit)) outer.set(bit, other);
        else if (place(bit) !== other) {
          A.push(direction === 'input' ? other : place(bit));
          Y.push(direction === 'input' ? place(bit) : other);
        }
      });
      if (Y.length > 0) cells.push({ type: '$pos', parameters: {}, connections: { A, Y }, source });
    }

    const own = new Map<string, Net>();
    for (const [net, { hide_name, bits, attributes }] of Object.entries(module.netnames ?? {})) {
      const init = attributes?.init;
      if ((hide_name || net.includes('$func$')) && init === undefined) continue;
      const initial = typeof init === 'number' ? (init >>> 0).toString(2) : init;
      own.set(net, {
        path: hide_name ? [] : [...path, ...String(attributes?.hdlname ?? net).split(' ')],
        bits: bits.map(place),
        initial: initial?.padStart(bits.length, '0'),
        source: sourceOf(attributes?.src),
      });
    }
    for (const net of own.values()) nets.push(net);
    const ports = Object.entries(module.ports).map(([port, { direction, bits }]) => ({
      ...own.get(port),
      path: [...path, port],
      bits: bits.map(place),
      direction,
    }));
    instances.push({ path, unit: unitOf(name, module), ports });

    for (const [label, cell] of Object.entries(module.cells ?? {})) {
      const { type, parameters = {}, attributes } = cell;
      const pins = Object.entries(cell.connections).map(([pin, bits]) => [pin, bits.map(place)]);
      const connections = Object.fromEntries(pins) as Named<Bit[]>;
      const source = sourceOf(attributes?.src);
      if (modules.has(type) || !type.startsWith('$')) {
        placements.push({ name: type, path: [...path, label], connections, source });
      } else if (typeof parameters.MEMID === 'string') {
        const MEMID = [...path, parameters.MEMID.replace(/^\\/, '')].join('.');
        cells.push({ type, parameters: { ...parameters, MEMID }, connections, source });
      } else if (type !== '$scopeinfo') cells.push({ type, parameters, connections, source });
    }
  }
  const [first, ...inner] = instances;
  return { name: first?.unit ?? name, ports: first?.ports ?? [], cells, nets, instances: inner };
}

function isSet(flag: string | number | undefined): boolean {
  return /1/.test(String(flag));
}

/** A module with parameters is named `$paramod\name\N=…` or `$paramod$hash\name`. */
function unitOf(name: string, { attributes }: YosysModule): string {
  return String(attributes?.hdlname ?? name.split('\\')[1] ?? name).replace(/^\\/, '');
}

/** Of the spans in `file:1.2-3.4|file:…`, the shortest says most. Line 0 says nothing. */
function sourceOf(src: string | number | undefined): SourceLine | undefined {
  const spans = String(src)
    .split('|')
    .flatMap((span) => {
      const [, file, first, last = first] = /^(.+):(\d+)(?:\.\d+-(\d+)\.\d+)?$/.exec(span) ?? [];
      const line = Number(first);
      return file && line > 0 ? [{ file, line, length: Number(last) - line }] : [];
    });
  const [best] = spans.sort((a, b) => a.length - b.length);
  return best && { file: best.file, line: best.line };
}

import { blank, splitOutside, type Source } from '../../cosim/index.js';
import type { ProjectPort } from '../project.js';
import { lineFinder, matchAt, pastBracket, type DesignUnit, type Use } from './outline.js';

const UNIT =
  /\b(module|macromodule|interface|package)\s+(?:automatic\s+)?(\w+)[^]*?(?:\bend(?:module|interface|package)\b(?:\s*:\s*\w+)?|$)/g;
const DECLARATION = /\b(input|output|inout)\b([^]*?)(?=\b(?:input|output|inout)\b|;|$)/g;
const INSTANCE = /(?<![\w$`.'@#])([A-Za-z_][\w$]*)(?=\s*#|\s+[A-Za-z_][\w$]*\s*[([])/g;
const KEYWORDS = new Set(
  `always always_comb always_ff always_latch and assert assign assume automatic begin bit buf bufif0
  bufif1 case casex casez cover default else end endcase endfunction endgenerate endtask for forever
  function generate if initial inout input int integer interface logic macromodule module nand
  negedge nor not notif0 notif1 or output posedge priority pulldown pullup real reg repeat return
  signed task tran tri unique unsigned void while wire xnor xor`.split(/\s+/),
);

/** Attributes go too. Strings stay. */
export function withoutVerilogComments(text: string): string {
  return text.replace(
    /"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?(?:\*\/|$)|\(\*(?!\s*\))[^]*?(?:\*\)|$)/g,
    (token) => (token.startsWith('"') ? token : blank(token)),
  );
}

export function outlineVerilog(source: Source): DesignUnit[] {
  const code = withoutVerilogComments(source.text);
  const bare = code.replace(/"(?:[^"\\\n]|\\.)*"/g, blank);
  const lineAt = lineFinder(code);
  const packagesIn = (text: string, start: number): Use[] =>
    [...text.matchAll(/\b(\w+)\s*::/g)].map(({ 1: name = '', index }) => {
      const place = { line: lineAt(start + index), index: start + index };
      return { kind: 'package', name, ...place, ports: [], parameters: new Map() };
    });
  const shared = packagesIn(bare.replace(UNIT, blank), 0);
  return [...bare.matchAll(UNIT)].map(({ 0: text, 1: keyword, 2: name = '', index: start }) => {
    const own = code.slice(start, start + text.length);
    const line = lineAt(start);
    const instances = [...text.matchAll(INSTANCE)].flatMap(({ 1: unit = '', index }): Use[] => {
      const found = KEYWORDS.has(unit) ? undefined : instanceAt(own, index + unit.length);
      const isDeclared = /\b(?:module|function|automatic|begin\s*:)\s*$/.test(
        text.slice(Math.max(0, index - 30), index),
      );
      if (!found || isDeclared) return [];
      const place = { line: lineAt(start + index), index: start + index };
      return [{ kind: 'instance', name: unit, ...place, ...found }];
    });
    return {
      kind: keyword === 'package' ? 'package' : 'design',
      name,
      language: 'verilog',
      source,
      line,
      code: own,
      start,
      ports: portsIn(text),
      uses: [...shared, ...packagesIn(text, start), ...instances],
    };
  });
}

/** What follows the module's name in `name #(…) label (…)`, if that is what this is. */
function instanceAt(code: string, index: number): Pick<Use, 'ports' | 'parameters'> | undefined {
  const named = (start: number): [string, string][] => {
    index = pastBracket(code, start - 1);
    return splitOutside(code.slice(start, index - 1), ',').flatMap((item) => {
      const [, name, value = ''] = /^\.\s*(\w+)\s*(?:\(([^]*)\))?$/.exec(item) ?? [];
      return name ? [[name, value.trim()] as [string, string]] : [];
    });
  };
  const hash = matchAt(/\s*#\s*\(/y, code, index);
  const parameters = new Map(hash ? named(index + hash.length) : []);
  const opening = matchAt(/\s*(?:#\s*\d+\s+)?[A-Za-z_][\w$]*\s*(?:\[[^\]]*\]\s*)?\(/y, code, index);
  const label = /[A-Za-z_]\w*/.exec(opening ?? '')?.[0];
  if (!opening || !label || KEYWORDS.has(label)) return undefined;
  const ports = named(index + opening.length).map(([name]) => name);
  const setting = new RegExp(`\\b${label}\\.(\\w+)\\s*=\\s*("[^"]*"|[^,;]*)`, 'g');
  const settings = code.includes('defparam') ? code.matchAll(setting) : [];
  for (const [, name = '', value = ''] of settings) parameters.set(name, value.trim());
  return { ports, parameters };
}

function portsIn(module: string): ProjectPort[] {
  const own = module.replace(/\b(function|task)\b[^]*?(?:\bend\1\b|$)/g, '');
  return [...own.matchAll(DECLARATION)].flatMap(([, mode, list = '']) => {
    const direction = mode as ProjectPort['direction'];
    const bounds = /\[([^\]]*)\]/.exec(list)?.[1];
    const [, left, right] = /^\s*(\d+)\s*:\s*(\d+)\s*$/.exec(bounds ?? '')?.map(Number) ?? [];
    const size =
      left !== undefined && right !== undefined
        ? { width: Math.abs(left - right) + 1, range: [left, right] as const }
        : { width: bounds === undefined ? 1 : undefined };
    return splitOutside(list.replace(/\[[^\]]*\]|`(?:ifn?def\s+)?\w+/g, ' '), ',').flatMap(
      (item) => {
        const name = /[A-Za-z_][\w$]*$/.exec(item.split(/[=)]/)[0]?.trim() ?? '')?.[0];
        return name ? { name, direction, ...size } : [];
      },
    );
  });
}

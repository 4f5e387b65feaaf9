// Only the outline of a design is read here. Whether it is valid Verilog is for Icarus to say.
import { blank, lineAt, splitOutside, type Port, type Source, type Unit } from './unit.js';

const DECLARATION = /\b(input|output|inout)\b([^]*?)(?=\b(?:input|output|inout)\b|;|$)/g;

function withoutComments(text: string): string {
  return text.replace(/"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?(?:\*\/|$)|\(\*[^)][^]*?\*\)/g, blank);
}

export function readModules({ file, text }: Source): Unit[] {
  const code = withoutComments(text);
  return [...code.matchAll(/\bmodule\s+(\w+)([^]*?)(?:\bendmodule\b|$)/g)].map(
    ({ 1: name = '', 2: body = '', index }) => {
      const own = body.replace(/\b(function|task)\b[^]*?(?:\bend\1\b|$)/g, '');
      const ports = [...own.matchAll(DECLARATION)].flatMap(([, mode, list = '']) =>
        readPorts(mode === 'input', list),
      );
      return { name, file, line: lineAt(code, index), ports, generics: [], context: '' };
    },
  );
}

function readPorts(isInput: boolean, list: string): Port[] {
  const range = /\[([^\]]*)\]/.exec(list)?.[1];
  const [, left, right] = /^\s*(\d+)\s*:\s*(\d+)\s*$/.exec(range ?? '0:0') ?? [];
  const width = left && right ? Math.abs(Number(left) - Number(right)) + 1 : undefined;
  return splitOutside(list.replace(/\[[^\]]*\]/g, ' '), ',').flatMap((item) => {
    const name = /([A-Za-z_][\w$]*)[\s)]*$/.exec(item.split('=')[0] ?? '')?.[1];
    return name
      ? { name, direction: isInput ? 'in' : 'out', width, type: '', hasDefault: false }
      : [];
  });
}

export function instantiatesModule({ text }: Source, name: string): boolean {
  return new RegExp(`(?<!\\bmodule\\s+)\\b${name}\\s*(?:#|\\s\\w+\\s*\\()`).test(
    withoutComments(text),
  );
}

// The attribute `ram_init_file`, which only Quartus knows, as the memory's initial value.
import { insertion, type DesignUnit, type Edit } from './outline.js';
import { OURS } from './vendor-ip.js';

/** Reads the file that is named at an index of the source. */
export interface TableReader {
  words(name: string, index: number, width?: number): readonly bigint[];
  attachment(name: string, index: number, width?: number): string;
}

const IN_VHDL =
  /\battribute\s+ram_init_file\s+of\s+(\w+)\s*:\s*(?:signal|variable|constant)\s+is\s*"([^"]+)"/gi;
const IN_VERILOG =
  /(\(\*|\/\*\s*synthesis|\/\/\s*synthesis)[^*\n]*?\bram_init_file\s*=\s*"([^"]+)"/g;

export function initEdits(unit: DesignUnit, read: TableReader): Edit[] {
  return unit.language === 'vhdl' ? inVhdl(unit, read) : inVerilog(unit, read);
}

function inVhdl({ code, start }: DesignUnit, read: TableReader): Edit[] {
  return [...code.matchAll(IN_VHDL)].flatMap(({ 1: name = '', 2: file = '', index }) => {
    const declared = new RegExp(
      `\\b((?:signal|(?:shared\\s+)?variable|constant)\\s+${name})\\s*:\\s*(([\\w.]+)[^;]*?)(?::=[^;]*)?;`,
      'i',
    ).exec(code);
    if (!declared) return [];
    const [whole, heading = '', subtype = '', type = ''] = declared;
    let element =
      new RegExp(`\\btype\\s+${type}\\s+is\\s+array[^;]*?\\bof\\s+([^;]+)`, 'i').exec(code)?.[1] ??
      'std_logic_vector';
    element =
      new RegExp(`\\bsubtype\\s+${/\w+/.exec(element)?.[0] ?? ''}\\s+is\\s+([^;]+)`, 'i').exec(
        code,
      )?.[1] ?? element;
    const top = /\(\s*(\d+)\s+downto\s+0/i.exec(element)?.[1];
    const words = read.words(file, start + index, top ? Number(top) + 1 : undefined);
    const width = words.reduce((most, word) => Math.max(most, word.toString(2).length), 1);
    const listed = words.map((word) => `"${word.toString(2).padStart(width, '0')}", `).join('');
    const [mark = ''] = /[\w.]+/.exec(element) ?? [];
    const word = /^(integer|natural)$/i.test(mark)
      ? 'ieee.numeric_std.to_integer(word)'
      : /^std_u?logic$/i.test(mark)
        ? 'word(0)'
        : `${mark}(ieee.numeric_std.resize(word, made(i)'length))`;
    const text = `impure function ${OURS}${name} return ${type} is
      type words is array (0 to ${words.length}) of ieee.numeric_std.unsigned(${width - 1} downto 0);
      constant table : words := (${listed}(others => '0'));
      variable word : ieee.numeric_std.unsigned(${width - 1} downto 0); variable made : ${subtype};
      begin for i in made'range loop
        if i - made'low < ${words.length} then word := table(i - made'low); else word := (others => '0'); end if;
        made(i) := ${word};
      end loop; return made; end; ${heading} : ${subtype} := ${OURS}${name};`;
    return { start: start + declared.index, end: start + declared.index + whole.length, text };
  });
}

function inVerilog({ code, start, source }: DesignUnit, read: TableReader): Edit[] {
  const text = source.text.slice(start, start + code.length);
  return [...text.matchAll(IN_VERILOG)].flatMap(({ 1: opening, 2: file = '', index }) => {
    if (text.slice(text.lastIndexOf('\n', index) + 1, index).includes('//')) return [];
    // A comment may follow the semicolon of its declaration.
    const follows = opening !== '(*' && /;\s*$/.test(code.slice(0, index));
    const end = follows ? code.lastIndexOf(';', index) : code.indexOf(';', index);
    const declaration = code.slice(code.lastIndexOf(';', end - 1) + 1, end);
    const [, name] = /(\w+)\s*\[[^\]]*\]\s*$/.exec(declaration) ?? [];
    const top = /(?:reg|logic)(?:\s+signed)?\s*\[\s*(\d+)\s*:\s*0/.exec(declaration)?.[1];
    if (!name) return [];
    const table = read.attachment(file, start + index, top ? Number(top) + 1 : undefined);
    return insertion(start + end + 1, ` initial $readmemh("${table}", ${name});`);
  });
}

// The VHDL side of a crossing to or from Verilog. A stub shows its parameters on ports of ours.
import { applyEdits, sameName, type DesignUnit, type Use } from './outline.js';
import { OURS, type Parameters, type Value } from './vendor-ip.js';
import { declare, interfaceOf, type Formal } from './vhdl-interface.js';

/** Without its default, and without bounds that name what only the component's scope can see. */
export function portable({ name, mode, type }: Formal, generics: readonly Formal[]): Formal {
  const [, mark = type, bounds = ''] = /^([\w.]+) ?(\(.*)/.exec(type) ?? [];
  const known = ['to', 'downto', ...generics.map((generic) => generic.name)];
  const words = bounds.match(/[a-z]\w*/gi) ?? [];
  const isKnown = words.every((word) => known.some((each) => sameName(each, word)));
  return { name, mode, type: isKnown ? type : mark };
}

export function vhdlEntity(
  name: string,
  generics: readonly Formal[],
  ports: readonly Formal[],
): string {
  const clause = (word: string, formals: readonly Formal[]): string =>
    formals.length > 0 ? `${word} (${formals.map(declare).join('; ')}); ` : '';
  return `entity ${name} is ${clause('generic', generics)}${clause('port', ports)}end;`;
}

export function vhdlStub(
  name: string,
  generics: readonly Formal[],
  ports: readonly Formal[],
): string {
  const bits = 'ieee.std_logic_1164.std_logic_vector';
  const shown = generics.map(({ name, type }) => {
    if (/^string/i.test(type))
      return {
        name: `${OURS}text_${name}`,
        width: `8 * ${name}'length + 8`,
        value: `${OURS}bits(${name})`,
      };
    const number = /^boolean/i.test(type)
      ? `boolean'pos(${name})`
      : /vector|signed/i.test(type)
        ? `ieee.numeric_std.to_integer(ieee.numeric_std.unsigned(${name}))`
        : /^(std_u?logic|bit)$/i.test(type)
          ? `boolean'pos(${name} = '1')`
          : name;
    return {
      name: `${OURS}number_${name}`,
      width: '32',
      value: `${bits}(ieee.numeric_std.to_signed(${number}, 32))`,
    };
  });
  const extra = shown.map(({ name, width }) => ({
    name,
    mode: 'out',
    type: `${bits}(${width} - 1 downto 0)`,
  }));
  const outputs = ports.filter(({ mode }) => mode === 'out' || mode === 'buffer');
  return `library ieee; ${vhdlEntity(
    name,
    generics.map((generic) => portable(generic, generics)),
    [...ports.map((port) => portable(port, generics)), ...extra],
  )}
architecture stub of ${name} is
  function ${OURS}bits(text : string) return ${bits} is
    variable all_bits : ${bits}(8 * text'length + 7 downto 0) := (others => '0');
  begin
    for i in text'range loop
      all_bits(8 * (text'right - i) + 7 downto 8 * (text'right - i)) := ${bits}(ieee.numeric_std.to_unsigned(character'pos(text(i)), 8));
    end loop;
    return all_bits;
  end;
  ${outputs.map(({ name, type }) => `signal ${OURS}${name} : ${type.includes('(') ? type.replace(/\(.*/, `(${name}'range)`) : /vector$/.test(type) ? `${type}(${name}'range)` : type};`).join(' ')}
begin
  ${outputs.map(({ name }) => `${OURS}${name} <= not ${OURS}${name}; ${name} <= ${OURS}${name};`).join(' ')}
  ${shown.map(({ name, value }) => `${name} <= ${value};`).join(' ')}
end;
`;
}

/** For a module that VHDL instantiates with no component. */
export function vhdlInterfaceOf(
  module: DesignUnit,
  use: Use,
): [generics: Formal[], ports: Formal[]] {
  return [
    [...use.parameters].map(([name, text]) => ({
      name,
      mode: 'in',
      type: text.startsWith('"') ? 'string' : 'integer',
    })),
    module.ports.map(({ name, direction, width, range }) => ({
      name,
      mode: direction.replace('put', ''),
      type:
        width === 1 && !range
          ? 'std_logic'
          : `std_logic_vector${width ? `(${width - 1} downto 0)` : ''}`,
    })),
  ];
}

/** The entity's file, with the given values as the defaults of its generics. */
export function withGenerics(entity: DesignUnit, parameters: Parameters): string {
  const { formals, start, end } = interfaceOf(entity).generics;
  const literal = (type: string, value: Value): string => {
    if (typeof value === 'string') return `"${value.replaceAll('"', '""')}"`;
    if (/^boolean/i.test(type)) return String(value !== 0);
    if (/^(std_u?logic|bit)$/i.test(type)) return `'${value & 1}'`;
    const [, left, right] = /\( ?(\d+) (?:down)?to (\d+)/i.exec(type) ?? [];
    const width = Math.abs(Number(left) - Number(right)) + 1;
    return left
      ? `"${(value >>> 0).toString(2).padStart(width, '0').slice(-width)}"`
      : String(value);
  };
  const text = formals
    .map((formal) => {
      const value = [...parameters].find(([name]) => sameName(name, formal.name))?.[1];
      return declare(
        value === undefined ? formal : { ...formal, initial: literal(formal.type, value) },
      );
    })
    .join('; ');
  return applyEdits(entity.source.text, [
    { start: entity.start + start, end: entity.start + end, text },
  ]);
}

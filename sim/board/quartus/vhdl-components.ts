// Quartus binds a component to its entity bit by bit and by name alone. GHDL wants them to agree.
import { sameName, type DesignUnit, type Edit } from './outline.js';
import { declare, interfaceAt, interfaceOf, type Interface } from './vhdl-interface.js';

export interface Component extends Interface {
  readonly name: string;
  readonly owner: DesignUnit;
  /** Where its name stands in the owner's file: in the heading, and perhaps at the end. */
  readonly places: readonly number[];
}

export function componentsIn(owner: DesignUnit): Component[] {
  const declarations =
    /(?<!(?:\bend|:)\s*)\bcomponent\s+(\w+)(\s+is\b)?[^]*?\bend\s+component\b\s*(\w+)?/dgi;
  return [...owner.code.matchAll(declarations)].map(({ 1: name = '', indices = [] }) => ({
    name,
    owner,
    places: [indices[1], indices[3]].flatMap((span) => (span ? owner.start + span[0] : [])),
    ...interfaceAt(owner.code, (indices[2] ?? indices[1])?.[1] ?? 0),
  }));
}

/** The use clauses that hold in a unit, its entity's too, all on the library `work`. */
export function contextOf(unit: DesignUnit, units: readonly DesignUnit[]): string {
  const own = units.filter(
    ({ name, language }) => language === 'vhdl' && sameName(name, unit.name),
  );
  const clauses = own.flatMap(({ code }) => code.match(/\buse\s+\w+\.\w+\.\w+\s*;/gi) ?? []);
  const self = unit.kind === 'package' ? [`use work.${unit.name}.all;`] : [];
  return ['library ieee;', ...clauses, ...self].join(' ');
}

/** Inputs that the component leaves out read 0, as on the board. */
export function defaultsFor(
  entity: DesignUnit,
  components: readonly Component[],
): [Edit, string[]] | undefined {
  const { formals, start, end } = interfaceOf(entity).ports;
  const open = formals.filter(
    ({ name, mode, initial }) =>
      mode === 'in' &&
      !initial &&
      components.some(({ ports }) => !ports.formals.some((port) => sameName(port.name, name))),
  );
  if (open.length === 0) return undefined;
  const zero = (type: string): string =>
    /^(std_u?logic|bit)$/i.test(type)
      ? "'0'"
      : /^boolean$/i.test(type)
        ? 'false'
        : /^(integer|natural)\b/i.test(type)
          ? '0'
          : "(others => '0')";
  const text = formals
    .map((formal) =>
      declare(open.includes(formal) ? { ...formal, initial: zero(formal.type) } : formal),
    )
    .join('; ');
  return [
    { start: entity.start + start, end: entity.start + end, text },
    open.map(({ name }) => name),
  ];
}

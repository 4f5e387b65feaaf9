import { baseType } from '../../cosim/index.js';
import { sameName, type DesignUnit } from './outline.js';
import { INNER, OURS } from './vendor-ip.js';
import { contextOf, type Component } from './vhdl-components.js';
import { interfaceOf, type Formal } from './vhdl-interface.js';
import { portable, vhdlEntity } from './vhdl-stubs.js';

/** An entity that fits the component, and converts the ports whose types differ; if any do. */
export function adaptor(
  name: string,
  component: Component,
  entity: DesignUnit,
  units: readonly DesignUnit[],
): [text: string, ports: string[]] | undefined {
  const sources = [
    ...new Set(units.filter(({ language }) => language === 'vhdl').map(({ source }) => source)),
  ];
  const markOf = (type: string, unit: DesignUnit): string => {
    const mark = /^[\w.]+/.exec(type)?.[0].toLowerCase() ?? '';
    const base = /^(std_u?logic(_vector)?|(un)?signed)$/.test(mark)
      ? mark
      : baseType(type, sources);
    if (!/^(un)?signed$/.test(base))
      return base.replace(/^(natural|positive)$/, 'integer').replace(/^std_ulogic$/, 'std_logic');
    const isSynopsys = /std_logic_arith/i.test(mark.includes('.') ? mark : contextOf(unit, units));
    return `ieee.${isSynopsys ? 'std_logic_arith' : 'numeric_std'}.${base}`;
  };
  const inner = interfaceOf(entity);
  const pairs = component.ports.formals.flatMap((port) => {
    const other = inner.ports.formals.find(({ name }) => sameName(name, port.name));
    return other
      ? {
          port,
          other,
          outside: markOf(port.type, component.owner),
          inside: markOf(other.type, entity),
        }
      : [];
  });
  const differing = pairs.filter(({ outside, inside }) => outside !== inside);
  const isArray = (mark: string): boolean => /vector$|signed$/.test(mark);
  const isKnown = (mark: string): boolean =>
    isArray(mark) || mark === 'std_logic' || mark === 'integer';
  if (
    differing.length === 0 ||
    !differing.every(
      ({ outside, inside, port }) => isKnown(outside) && isKnown(inside) && port.mode !== 'inout',
    )
  )
    return undefined;

  const convert = (value: string, from: string, to: string, target: string): string => {
    const numeric = 'ieee.numeric_std';
    if (isArray(from) && isArray(to)) return `${to}(${value})`;
    if (to === 'integer')
      return `${numeric}.to_integer(${numeric}.${from.endsWith('.signed') ? '' : 'un'}signed(${value}))`;
    if (from === 'integer')
      return `${to}(${numeric}.to_${to.endsWith('.signed') ? '' : 'un'}signed(${value}, ${target}'length))`;
    return to === 'std_logic' ? `${value}(${value}'right)` : `(others => ${value})`;
  };
  const [signals, assignments]: [string[], string[]] = [[], []];
  for (const { port, other, outside, inside } of differing) {
    const signal = OURS + port.name;
    const type =
      isArray(inside) && isArray(outside)
        ? `${inside}(${port.name}'range)`
        : other.type.replace(/^[\w.]+/, inside);
    signals.push(`signal ${signal} : ${type};`);
    const [target, value, from, to] =
      port.mode === 'in'
        ? [signal, port.name, outside, inside]
        : [port.name, signal, inside, outside];
    assignments.push(`${target} <= ${convert(value, from, to, target)};`);
  }
  const map = (word: string, formals: readonly Formal[]): string => {
    const actual = (name: string): string =>
      differing.some(({ port }) => port.name === name) ? OURS + name : name;
    return formals.length > 0
      ? `${word} map (${formals.map(({ name }) => `${name} => ${actual(name)}`).join(', ')})`
      : '';
  };
  const generics = component.generics.formals;
  const text = `${contextOf(component.owner, units)} ${vhdlEntity(
    name,
    generics.map((formal) => portable(formal, generics)),
    component.ports.formals.map((formal) => portable(formal, generics)),
  )}
architecture adaptor of ${name} is ${signals.join(' ')} begin ${assignments.join(' ')}
  ${INNER} : entity work.${entity.name} ${map('generic', generics)} ${map(
    'port',
    pairs.map(({ port }) => port),
  )};
end;
`;
  return [text, differing.map(({ port }) => port.name)];
}

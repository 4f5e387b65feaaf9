import type { ProjectSource } from '../../board/index.js';
import {
  adaptor,
  applyEdits,
  componentsIn,
  contextOf,
  defaultsFor,
  OURS,
  outlineVerilog,
  outlineVhdl,
  sameName,
  verilogStub,
  vhdlInterfaceOf,
  vhdlStub,
  type DesignUnit,
  type Edit,
} from '../../board/quartus/index.js';

export interface Bound {
  readonly sources: ProjectSource[];
  /** From the name of a stub, in small letters, to the unit of the other language that it stands for. */
  readonly stubs: Map<string, DesignUnit>;
}

export function unitsIn(sources: readonly ProjectSource[]): DesignUnit[] {
  return sources.flatMap((source) =>
    (source.language === 'vhdl' ? outlineVhdl : outlineVerilog)(source),
  );
}

/** Makes every instance fit its unit: with defaults, through an adaptor, or through a stub. */
export function bindUnits(sources: readonly ProjectSource[], decisions: string[]): Bound {
  const units = unitsIn(sources);
  const designOf = (name: string, language: string): DesignUnit | undefined => {
    const named = units.filter((unit) => unit.kind === 'design' && sameName(unit.name, name));
    return named.find((unit) => unit.language === language) ?? named[0];
  };
  const edits = new Map(sources.map((source): [unknown, Edit[]] => [source, []]));
  const rename = ({ source }: DesignUnit, start: number, old: string, text: string): unknown =>
    edits.get(source)?.push({ start, end: start + old.length, text });
  const added: ProjectSource[] = [];
  const stubs = new Map<string, DesignUnit>();
  const vhdl = units.filter(({ language }) => language === 'vhdl');
  const components = vhdl.flatMap(componentsIn);
  const references = units.flatMap((from) =>
    from.uses
      .filter(({ kind }) => kind === 'instance')
      .map((use) => {
        const declared = use.isComponent
          ? components.filter(({ name }) => sameName(name, use.name))
          : [];
        const component =
          declared.find(({ owner }) => owner === from) ??
          declared.find(({ owner }) => owner.kind === 'package');
        return { from, use, component, unit: designOf(use.name, from.language) };
      }),
  );

  for (const component of components) {
    const own = references.filter((reference) => reference.component === component);
    const unit = own[0]?.unit;
    if (!unit) continue;
    const name = `${OURS}${added.length}_${component.name}`;
    const [text, ports] =
      unit.language === 'vhdl'
        ? (adaptor(name, component, unit, units) ?? [])
        : [
            contextOf(component.owner, units) +
              vhdlStub(name, component.generics.formals, component.ports.formals),
          ];
    if (text === undefined) continue;
    if (ports)
      decisions.push(
        `${unit.name} and its component in ${component.owner.source.file} differ in the type of ${ports.join(', ')}: the bits are passed as they are.`,
      );
    else stubs.set(name.toLowerCase(), unit);
    added.push({ file: `${name}.vhd`, text, language: 'vhdl' });
    for (const place of component.places) rename(component.owner, place, component.name, name);
    for (const { from, use } of own) rename(from, use.index, use.name, name);
  }
  for (const entity of vhdl.filter(({ kind }) => kind === 'design')) {
    const [edit, ports] =
      defaultsFor(
        entity,
        references.flatMap(({ unit, component }) => (unit === entity && component) || []),
      ) ?? [];
    if (!edit || !ports) continue;
    edits.get(entity.source)?.push(edit);
    decisions.push(
      `A component of ${entity.name} leaves out the input ${ports.join(', ')}, which reads 0.`,
    );
  }
  for (const { from, use, component, unit } of references) {
    if (!unit || component || unit.language === from.language) continue;
    const name = `${OURS}${added.length}_${use.name}`;
    const isVhdl = from.language === 'vhdl';
    const text = isVhdl
      ? `library ieee; use ieee.std_logic_1164.all; ${vhdlStub(name, ...vhdlInterfaceOf(unit, use))}`
      : verilogStub(name, unit, [use]);
    stubs.set(name.toLowerCase(), unit);
    added.push({ file: `${name}${isVhdl ? '.vhd' : '.v'}`, text, language: from.language });
    rename(from, use.index, use.name, name);
  }
  const edited = sources.map((source) => ({
    ...source,
    text: applyEdits(source.text, edits.get(source) ?? []),
  }));
  return { sources: [...edited, ...added], stubs };
}

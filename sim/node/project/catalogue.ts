import { basename, dirname, parse, resolve, sep } from 'node:path';
import {
  outlineVerilog,
  outlineVhdl,
  sameName,
  withoutSwitchedOff,
  type DesignUnit,
  type Use,
} from '../../board/quartus/index.js';
import type { Source } from '../../cosim/index.js';
import { InputError } from '../../input-error.js';
import { shortPath } from '../files/short-path.js';
import { languageOf } from '../simulators/endings.js';
import { attempt } from './attempt.js';
import { readText, setAside } from './folder.js';
import type { Listing } from './listing.js';
import { byMerits } from './merits.js';

const MOST_CHARACTERS = 100_000_000;

export interface Reference {
  readonly use: Use;
  readonly from: DesignUnit;
}

/** The units below a top level, and what they name that no file has. */
export interface Hierarchy {
  readonly top: DesignUnit;
  readonly units: readonly DesignUnit[];
  readonly bound: ReadonlyMap<Use, DesignUnit>;
  readonly unbound: readonly Reference[];
}

/** Every unit in a project's files, and which of several with one name is meant. */
export class Catalogue {
  readonly sources: Source[] = [];
  readonly units: DesignUnit[] = [];
  private readonly byName = new Map<string, DesignUnit[]>();

  constructor(private readonly listing: Listing) {
    let size = 0;
    for (const path of new Set([...listing.listed, ...listing.others])) {
      const language = languageOf(path);
      const text = language && attempt(() => readText(path, 'source'));
      if (text === undefined) continue;
      if ((size += text.length) > MOST_CHARACTERS)
        throw new InputError(
          "there are over 100 MB of sources here. Name the project's own files.",
          { file: shortPath(listing.folder) },
        );
      const source = { file: shortPath(path), text: withoutSwitchedOff(text) };
      this.sources.push(source);
      this.units.push(...(language === 'vhdl' ? outlineVhdl : outlineVerilog)(source));
    }
    for (const unit of this.units)
      this.byName.set(unit.name.toLowerCase(), [...this.named(unit.name), unit]);
  }

  isListed({ file }: Source): boolean {
    return this.listing.listed.includes(resolve(file));
  }

  named(name: string): readonly DesignUnit[] {
    return this.byName.get(name.toLowerCase()) ?? [];
  }

  /** As in Quartus, a listed file comes first, then one with the unit's name in the project's folder. */
  find(name: string, { use, from }: Partial<Reference> = {}): DesignUnit | undefined {
    const fits = ({ kind, language }: DesignUnit): boolean =>
      use?.kind === 'package'
        ? kind === 'package' && language === from?.language
        : kind === 'design' || kind === 'configuration';
    const merits = (unit: DesignUnit): number[] => {
      const path = resolve(unit.source.file);
      const hasPorts = (use?.ports ?? []).every((port) =>
        unit.ports.some(({ name }) => sameName(name, port)),
      );
      const isNamed = sameName(parse(path).name, name);
      return [
        unit !== from && !/_bb\.v$/i.test(path),
        this.isListed(unit.source),
        unit.language === 'vhdl' || unit.name === name,
        hasPorts,
        isNamed && dirname(path) === this.listing.folder,
        -setAside(path),
        unit.source === from?.source,
        isNamed,
        dirname(unit.source.file) === dirname(from?.source.file ?? ''),
        -path.split(sep).length,
        -basename(path).length,
      ].map(Number);
    };
    const best = this.named(name)
      .filter(fits)
      .sort((a, b) => byMerits(merits(a), merits(b)))[0];
    // A black box alone would run as an empty module.
    return best && /_bb\.v$/i.test(best.source.file) ? undefined : best;
  }

  /** `modelled` names what is never looked for in the project. */
  below(top: DesignUnit, modelled: readonly string[] = []): Hierarchy {
    const units = new Set([top]);
    const bound = new Map<Use, DesignUnit>();
    const unbound: Reference[] = [];
    const chosen = new Map<string, DesignUnit | undefined>();
    for (const from of units) {
      for (const body of this.bodiesOf(from)) units.add(body);
      for (const use of from.uses.filter(({ name }) => !modelled.includes(name.toLowerCase()))) {
        const key = `${use.kind} ${from.language === 'vhdl' ? use.name.toLowerCase() : use.name}`;
        if (!chosen.has(key)) chosen.set(key, this.find(use.name, { use, from }));
        const unit = chosen.get(key);
        if (unit) units.add(unit);
        if (unit) bound.set(use, unit);
        else unbound.push({ use, from });
      }
    }
    return { top, units: [...units], bound, unbound };
  }

  /** Those in its own file, and listed ones apart from any copy of it. Failing those, any. */
  private bodiesOf(unit: DesignUnit): DesignUnit[] {
    if (unit.language !== 'vhdl' || unit.kind === 'body') return [];
    const all = this.named(unit.name);
    const bodies = all.filter(({ kind }) => kind === 'body');
    const apart = bodies.filter(
      ({ source }) => !all.some((other) => other.kind !== 'body' && other.source === source),
    );
    const own = [
      ...bodies.filter(({ source }) => source === unit.source),
      ...apart.filter(({ source }) => this.isListed(source)),
    ];
    return own.length > 0
      ? own
      : apart.sort((a, b) => setAside(a.source.file) - setAside(b.source.file)).slice(0, 1);
  }
}

import { parse } from 'node:path';
import type { DesignUnit } from '../../board/quartus/index.js';
import { InputError } from '../../input-error.js';
import { didYouMean } from '../../suggest.js';
import { shortPath } from '../files/short-path.js';
import type { Catalogue } from './catalogue.js';
import { setAside } from './folder.js';
import type { Listing } from './listing.js';
import { byMerits } from './merits.js';
import { foreignSource } from './refusals.js';

/** The top level, and how that is known. */
export function findTop(
  catalogue: Catalogue,
  listing: Listing,
  asked: string | undefined,
): [DesignUnit, string] {
  const designs = catalogue.units.filter(({ kind }) => kind === 'design');
  const name = asked ?? listing.top?.name;
  if (name !== undefined) {
    const unit = catalogue.find(name);
    if (unit) return [unit, asked ? 'as asked' : 'as the settings say'];
    const similar = didYouMean(
      name,
      designs.map((design) => design.name),
    );
    const cause =
      foreignSource(name, listing) ??
      `no file has the top level, ${name}.${similar} Add its file, or name another with --top.`;
    throw new InputError(cause, asked ? undefined : listing.top?.place);
  }
  const revision = catalogue.find(parse(listing.settingsFiles[0] ?? '').name);
  if (revision) return [revision, 'since the revision has its name'];

  // A testbench has no ports, and what only it instantiates may still be the top.
  const candidates = [...new Set(designs.map(({ name }) => catalogue.find(name)))].flatMap(
    (unit) => (unit?.ports.length ? catalogue.below(unit) : []),
  );
  const inner = new Set(
    candidates
      .filter(
        ({ top }) =>
          setAside(top.source.file) <=
          Math.min(...candidates.map((each) => setAside(each.top.source.file))),
      )
      .flatMap(({ units }) => units.slice(1)),
  );
  const [best, next] = candidates
    .filter(({ top }) => !inner.has(top))
    .map(({ top, units }) => {
      const has = (pattern: RegExp): boolean => top.ports.some(({ name }) => pattern.test(name));
      const merits = [
        catalogue.isListed(top.source),
        has(/lt24/i),
        has(/lcd|tft|wr_?n/i),
        -setAside(top.source.file),
        has(/^clock_?50/i),
        units.length,
      ];
      return { top, merits: merits.map(Number) };
    })
    .sort((a, b) => byMerits(a.merits, b.merits));
  const file = shortPath(listing.folder);
  if (!best)
    throw new InputError(
      "there is no VHDL entity or Verilog module with ports here. Name the project's folder, its .qsf or its files.",
      { file },
    );
  if (next && byMerits(best.merits, next.merits) === 0)
    throw new InputError(
      `the top level could be ${best.top.name} or ${next.top.name}. Choose one with --top.`,
      { file },
    );
  return [
    best.top,
    `since nothing instantiates it${next ? `. --top chooses another, such as ${next.top.name}` : ''}`,
  ];
}

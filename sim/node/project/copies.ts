import { resolve } from 'node:path';
import type { ProjectSource } from '../../board/index.js';
import {
  applyEdits,
  initEdits,
  mendEdges,
  withoutSwitchedOff,
  withoutVerilogComments,
  type DesignUnit,
  type Edit,
} from '../../board/quartus/index.js';
import { lineAt, type Source } from '../../cosim/index.js';
import type { Place } from '../../input-error.js';
import type { Attachments } from './attachments.js';
import type { Catalogue, Hierarchy } from './catalogue.js';
import { readText } from './folder.js';

const NAMED_FILE = /(`include\s*|\$readmem[hb]\s*\(\s*)"([^"\n]+)"/g;

/** The design's files with only the units that it uses, and with what only Quartus accepts mended. */
export function mendedCopies(
  { units, unbound }: Hierarchy,
  catalogue: Catalogue,
  attachments: Attachments,
  decisions: string[],
): ProjectSource[] {
  const included = new Set<string>();
  const mend = (source: Source, isHeader: boolean): string => {
    const { file, text } = source;
    const placeAt = (index: number): Place => ({ file, line: lineAt(text, index) });
    const edits = catalogue.units
      .filter((unit) => unit.source === source)
      .flatMap((unit): Edit[] => {
        if (!units.includes(unit))
          return isHeader
            ? []
            : [{ start: unit.start, end: unit.start + unit.code.length, text: '' }];
        const tables = initEdits(unit, {
          words: (name, index, width) => attachments.words(name, placeAt(index), width),
          attachment: (name, index, width) => attachments.table(name, placeAt(index), width),
        });
        if (unit.language === 'vhdl')
          return [
            ...tables,
            ...oneLibrary(
              unit,
              unbound.map(({ use }) => use.name),
            ),
          ];
        const mends = mendEdges(unit);
        decisions.push(
          ...mends.map(({ index, note }) => `At ${file}:${lineAt(text, index)}, ${note}.`),
        );
        return [...tables, ...mends.flatMap((each) => each.edits)];
      });
    const named = /\.vhdl?$/i.test(file) ? [] : withoutVerilogComments(text).matchAll(NAMED_FILE);
    for (const { 0: whole, 1: before = '', 2: written = '', index } of named) {
      const path = attachments.find(written, file);
      if (!path) continue;
      included.add(path);
      const name = attachments.add(path, () => {
        if (before.startsWith('$')) return readText(path, 'table');
        const known = catalogue.sources.find((other) => resolve(other.file) === path);
        return mend(
          known ?? { file: path, text: withoutSwitchedOff(readText(path, 'header')) },
          true,
        );
      });
      edits.push({ start: index, end: index + whole.length, text: `${before}"${name}"` });
    }
    return applyEdits(text, edits);
  };
  const languages = new Map(units.map(({ source, language }) => [source, language]));
  // Quartus lets a listed file's macros reach every other file.
  const macros = new Set(
    units.flatMap(({ code }) => code.match(/(?<=`(?:ifn?def\s+)?)\w+/g) ?? []),
  );
  for (const source of catalogue.sources) {
    const defined = source.text.match(/(?<=^\s*`define\s+)\w+/gm) ?? [];
    if (
      catalogue.isListed(source) &&
      !/h$/i.test(source.file) &&
      defined.some((name) => macros.has(name))
    )
      languages.set(source, 'verilog');
  }
  return catalogue.sources
    .flatMap((source) => {
      const language = languages.get(source);
      return language ? { file: source.file, text: mend(source, false), language } : [];
    })
    .filter(({ file }) => !included.has(resolve(file)));
}

/** Quartus finds a unit whichever library it is asked for in, and needs no package of its own to exist. */
function oneLibrary({ code, start }: DesignUnit, absent: readonly string[]): Edit[] {
  const edits: Edit[] = [];
  const replace = (
    pattern: RegExp,
    text: string,
    applies: (found: RegExpExecArray) => boolean = () => true,
  ): void => {
    for (const found of [...code.matchAll(pattern)].filter(applies))
      edits.push({ start: start + found.index, end: start + found.index + found[0].length, text });
  };
  replace(/\buse\s+(?:altera\w*|lpm|cyclone\w*)\.(\w+)\.\w+\s*;/gi, '', ([, name = '']) =>
    absent.includes(name),
  );
  replace(/\blibrary\s+[\w\s,]+;/gi, 'library ieee;');
  replace(/(?<=\b(?:use|entity)\s+)(?!ieee\b|std\b|work\b)\w+(?=\.\w)|\baltera_mf(?=\.)/gi, 'work');
  return edits;
}

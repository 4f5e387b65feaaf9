import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { SourceLine } from '../../../rtl/import/index.js';
import type { Source } from '../../cosim/index.js';
import { decodeText } from '../../script/index.js';
import { readFile } from '../files/read-file.js';
import { shortPath } from '../files/short-path.js';

const LARGEST_FILE = 16_000_000;
const NAMED_FILE = /(`include\s*|\$readmem[hb]\s*\(\s*)"([^"\n]+)"/g;
/** What may be the name of a memory's contents, on its way to `$readmemh` through a parameter. */
const DATA_FILE = /"(?:\.\/)?((?:[\w -]+\/)*[\w .-]+\.(?:hex|mem|dat|data|txt|bin|list))"/gi;
export const COPY = /lcdsim_source_\d+\.v/;

/** Copies of all that a design reads, under plain names, so that no name of the user's is in a script. */
export class VerilogFiles {
  /** By the copy's name. */
  readonly texts = new Map<string, string>();
  readonly originals = new Map<string, string>();
  private readonly copies = new Map<string, string>();
  private readonly given: ReadonlyMap<string, Source>;
  private readonly folders: readonly string[];
  private readonly readsMemories: boolean;

  constructor(sources: readonly Source[], folders: readonly string[]) {
    this.given = new Map(sources.map((source) => [resolve(source.file), source]));
    this.folders = [...new Set([...sources.map(({ file }) => dirname(file)), ...folders])];
    this.readsMemories = sources.some(({ text }) => text.includes('$readmem'));
  }

  /** Gives the copy's name. */
  add({ file, text }: Source): string {
    const known = this.copies.get(resolve(file));
    if (known !== undefined) return known;
    const name = `lcdsim_source_${this.copies.size}.v`;
    this.copies.set(resolve(file), name);
    this.originals.set(name, file);
    // One that is not found may be in a comment or switched off. If it is not, yosys says so.
    const linked = text.replace(NAMED_FILE, (whole, before: string, path: string) => {
      const found = this.find(path, file);
      return found ? `${before}"${this.add(found)}"` : whole;
    });
    for (const [, path = ''] of this.readsMemories ? linked.matchAll(DATA_FILE) : []) {
      const found = this.find(path, file);
      if (found) this.texts.set(path, found.text);
    }
    this.texts.set(name, `${withFirstArmWinning(withOnePragma(plain(linked)))}\n`);
    return name;
  }

  restoreNames(message: string): string {
    return message.replace(new RegExp(COPY, 'g'), (name) => this.originals.get(name) ?? name);
  }

  restore(source: SourceLine | undefined): SourceLine | undefined {
    return source && { file: this.restoreNames(source.file), line: source.line };
  }

  private find(name: string, from: string): Source | undefined {
    const path = [dirname(from), ...this.folders]
      .map((folder) => resolve(folder, name.replace(/\\+/g, '/')))
      .find((path) => this.given.has(path) || isFile(path));
    if (path === undefined) return undefined;
    const file = shortPath(path);
    const read = (): string => decodeText(readFile(file, 'design', LARGEST_FILE), file, 'design');
    return this.given.get(path) ?? { file, text: read().replace(/\r+\n?/g, '\n') };
  }
}

/** yosys stops reading at a character beyond ASCII. A string keeps its Latin-1, as for Icarus. */
function plain(text: string): string {
  const mend = (mark: string): string => (mark < ' ' || /\s/.test(mark) ? ' ' : '?');
  return text.replace(/"(?:[^"\\\n]|\\.)*"|[^\t\n -~]/g, (found) =>
    found.startsWith('"') ? found.replace(/[^\t -~\u00a1-\u00ff]/g, mend) : mend(found),
  );
}

/** Quartus skips code under any of these words, and yosys only under `synthesis` or `synopsys`. */
function withOnePragma(text: string): string {
  return text.replace(
    /(\/[/*]\s*)(?:pragma|altera|exemplar)(?=\s+translate_o(?:n|ff)\b)/g,
    '$1synthesis',
  );
}

/** Told that a case's arms never overlap, yosys does not keep their order for when they do. */
function withFirstArmWinning(text: string): string {
  return text.replace(
    /"(?:[^"\\\n]|\\.)*"|\b(parallel_case\b|unique0?(?=\s+(?:case[xz]?|if)\b))/g,
    (whole, hint?: string) =>
      ({ parallel_case: 'in_this_order', unique: 'priority', unique0: '' })[hint ?? ''] ?? whole,
  );
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Without the headers, and each after those whose packages or macros it uses. */
export function readingOrder(sources: readonly Source[]): Source[] {
  const found = (text: string, pattern: RegExp): string[] =>
    [...text.replace(/\/\/.*/g, '').matchAll(pattern)].map(([, one, other]) => one ?? other ?? '');
  const units = sources
    .filter(({ file }) => !/\.s?vh$/i.test(file))
    .map((source) => ({
      source,
      defines: found(source.text, /^\s*(?:package|`define)\s+(\w+)/gm),
      uses: new Set(found(source.text, /\b(\w+)\s*::|`(?:ifn?def\s+|elsif\s+)?(\w+)/g)),
    }));
  const seen = new Set<Source>();
  const visit = ({ source, defines, uses }: (typeof units)[number]): Source[] => {
    if (seen.has(source)) return [];
    seen.add(source);
    const needs = (name: string): boolean => uses.has(name) && !defines.includes(name);
    return [...units.filter((other) => other.defines.some(needs)).flatMap(visit), source];
  };
  // As for Icarus, so that both see the same value of a macro that is defined twice.
  const definitionsFirst = units.toSorted(
    (a, b) => Math.sign(b.defines.length) - Math.sign(a.defines.length),
  );
  return definitionsFirst.flatMap(visit);
}

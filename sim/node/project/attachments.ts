import { basename, dirname, resolve } from 'node:path';
import type { Attachment, MissingTable } from '../../board/index.js';
import { readIntelHex, readMif } from '../../board/quartus/index.js';
import type { Place } from '../../input-error.js';
import { shortPath } from '../files/short-path.js';
import { byName, follow, kindOf, readText } from './folder.js';
import type { Listing } from './listing.js';

/** The headers and tables that a design reads, under names that any tool can open. */
export class Attachments {
  readonly paths = new Set<string>();
  readonly missing = new Map<string, MissingTable>();
  private readonly made = new Map<string, Attachment>();

  constructor(private readonly listing: Listing) {}

  get all(): Attachment[] {
    return [...this.made.values()];
  }

  find(written: string, from: string): string | undefined {
    const { folder, listed, nearby } = this.listing;
    const exact = [folder, dirname(resolve(from))].map((each) => follow(each, written));
    const path =
      exact.find((each) => each && kindOf(each) === 'file') ??
      byName(written, listed) ??
      byName(written, nearby());
    if (path) this.paths.add(path);
    return path;
  }

  words(written: string, place: Place, width?: number): bigint[] {
    const path = this.find(written, place.file);
    if (!path) {
      // Quartus warns, and fills the memory with zeros.
      if (!this.missing.has(written)) this.missing.set(written, { name: written, place });
      return [0n];
    }
    const text = readText(path, 'memory file');
    const words = /\.mif$/i.test(path)
      ? readMif(text, shortPath(path))
      : readIntelHex(text, shortPath(path), width);
    return width ? words.map((word) => BigInt.asUintN(width, word)) : words;
  }

  /** The name under which `$readmemh` finds the words of a .mif or .hex file. */
  table(written: string, place: Place, width?: number): string {
    const words = this.words(written, place, width).map((word) => word.toString(16));
    return this.add(
      `${this.find(written, place.file) ?? 'zeros'}_${width ?? 0}`,
      () => `@0\n${words.join('\n')}\n`,
    );
  }

  /** The ending keeps it from being compiled on its own. */
  add(path: string, text: () => string): string {
    const known = this.made.get(path);
    if (known) return known.name;
    const name = `${basename(path).replace(/\W/g, '_')}_${this.made.size}.vh`;
    // Entered first, since a header may include itself.
    this.made.set(path, { name, text: '' });
    this.made.set(path, { name, text: text() });
    return name;
  }
}

import { readdirSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

const SOURCE = /\.(vhdl?|s?vh?|qsf|qpf|qip|mif|hex|mem)$/i;
/** Quartus's own folders hold thousands of files, and no source. */
const PASSED_OVER = /^(\..*|db|incremental_db|output_files|node_modules)$/;
const MOST_FOLDERS = 200;

/**
 * Tells when a design's files have been saved. It asks by name rather than waiting for events, which
 * end when an editor replaces the file, and never come on a shared or network folder.
 */
export class Sources {
  private loaded = new Map<string, string>();
  private lastSeen = '';
  /** Known only after a load that succeeded. */
  private used: readonly string[] | undefined;

  constructor(private readonly paths: readonly string[]) {}

  /** Call before a load. Should that fail, any source round about may be the one that mends it. */
  beforeLoad(): void {
    const files = [...this.loaded.keys(), ...sourcesNear(this.paths)];
    this.loaded = new Map(files.map((file) => [file, stampOf(file)]));
  }

  /** Keeps the stamps from before the load, so that a save during it is not missed. */
  afterLoad(files: readonly string[], isComplete: boolean): void {
    const stamped = files.map((file) => [file, this.loaded.get(file) ?? stampOf(file)] as const);
    this.loaded = new Map([...this.loaded, ...stamped]);
    this.used = isComplete ? files : undefined;
  }

  /** True once they differ from what was loaded, and are as at the last call: the save is over. */
  haveChanged(): boolean {
    const files = this.used ?? [...this.loaded.keys(), ...sourcesNear(this.paths)];
    const stamps = files.map(stampOf);
    const before = this.lastSeen;
    this.lastSeen = stamps.join();
    return (
      this.lastSeen === before && files.some((file, at) => stamps[at] !== this.loaded.get(file))
    );
  }
}

function stampOf(file: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(file);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return 'missing';
  }
}

function sourcesNear(paths: readonly string[]): string[] {
  const folders = new Set(paths.map((path) => resolve(SOURCE.test(path) ? dirname(path) : path)));
  const files: string[] = [];
  for (const folder of folders) {
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        if (PASSED_OVER.test(entry.name)) continue;
        const path = join(folder, entry.name);
        if (entry.isDirectory() && folders.size < MOST_FOLDERS) folders.add(path);
        else if (SOURCE.test(entry.name)) files.push(path);
      }
    } catch {
      // A folder that cannot be read holds nothing that could be loaded.
    }
  }
  return files;
}

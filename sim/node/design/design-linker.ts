import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { createJiti } from 'jiti';
import { InputError, type Place } from '../../input-error.js';
import { didYouMean } from '../../suggest.js';
import { importedFile, provided, type Exports } from './design-imports.js';
import { explainMistake } from './design-mistake.js';
import { runSource } from './design-run.js';
import { compileSource, readDesignText, type DesignSource } from './design-source.js';
import { NOTE_THROW, type Import } from './design-syntax.js';

const OWN_NAMES = ['lcd-ctrl-sim', 'lcd-ctrl-sim/core'];
const NO_CACHES = { fsCache: false, moduleCache: false, interopDefault: false };

interface Loaded {
  exports: Exports;
  loaded: boolean;
}

/**
 * Runs the files of one design, each once. jiti compiles them and imports packages, but does not
 * link them: it leaves JavaScript files to Node, which never reads a file again, reads only UTF-8,
 * and would find the wrong copy of this package.
 */
export class DesignLinker {
  private readonly modules = new Map<string, Loaded>();
  private readonly sources: DesignSource[] = [];

  constructor(private readonly jitiAt: typeof createJiti) {}

  /** The real path of every file that was read. */
  get paths(): string[] {
    return [...this.modules.keys()];
  }

  async load(path: string): Promise<Loaded> {
    const known = this.modules.get(path);
    if (known) return known;
    const module: Loaded = { exports: {}, loaded: false };
    this.modules.set(path, module);
    if (/\.json$/i.test(path)) module.exports = { default: JSON.parse(readDesignText(path)) };
    else await this.run(compileSource(path, this.jitiAt(path, NO_CACHES)), module);
    module.loaded = true;
    return module;
  }

  private async run(source: DesignSource, module: Loaded): Promise<void> {
    this.sources.push(source);
    const { path, file } = source;
    // With the imports at hand the file runs in one go, so that a time limit can stop it.
    const imported = new Map<string, Exports>();
    for (const each of source.imports) imported.set(each.specifier, await this.link(each, source));
    const throwLines = new Map<unknown, number>();
    try {
      await runSource(source, {
        module,
        exports: module.exports,
        __filename: path,
        __dirname: dirname(path),
        require: (specifier: string): Exports => imported.get(specifier) ?? notStatic(specifier),
        jitiImport: (specifier: string) => this.link({ specifier }, source),
        [NOTE_THROW]: (value: unknown, line: number): unknown => {
          throwLines.set(value, line);
          return value;
        },
      });
    } catch (error) {
      throw explainMistake(error, this.sources, { file, line: throwLines.get(error) });
    }
  }

  private async link(
    { specifier, line, names = [] }: Pick<Import, 'specifier'> & Partial<Import>,
    importer: DesignSource,
  ): Promise<Exports> {
    const { exports, loaded } = await this.find(specifier, importer, { file: importer.file, line });
    // In a circle of imports, the other file has not run yet.
    const missing = loaded ? names.find(({ name }) => !(name in Object(exports))) : undefined;
    if (!missing) return exports;
    const advice = didYouMean(missing.name, Object.keys(exports));
    const place = { file: importer.file, line: missing.line };
    throw new InputError(`"${specifier}" has no export "${missing.name}".${advice}`, place);
  }

  private async find(specifier: string, importer: DesignSource, place: Place): Promise<Loaded> {
    try {
      const path = importedFile(specifier, importer.path, place);
      const own = await provided(path ?? specifier);
      if (!own && path !== undefined) return await this.load(path);
      return { exports: own ?? (await this.importPackage(specifier, importer)), loaded: true };
    } catch (error) {
      if (!(error instanceof Error) || 'place' in error) throw error;
      const { code = '', message } = error as NodeJS.ErrnoException;
      const cause = code.endsWith('MODULE_NOT_FOUND')
        ? `no such package is installed.${didYouMean(specifier, OWN_NAMES) || ' The name of a file begins with "./".'}`
        : (message.split('\n')[0] ?? '');
      throw new InputError(`cannot import "${specifier}": ${cause}`, place);
    }
  }

  private importPackage(name: string, { path }: DesignSource): Promise<Exports> {
    const options = { fsCache: false, interopDefault: true };
    return this.jitiAt(pathToFileURL(path).href, options).import<Exports>(name);
  }
}

function notStatic(specifier: string): never {
  throw new InputError(`require cannot take a computed name. Use await import("${specifier}").`);
}

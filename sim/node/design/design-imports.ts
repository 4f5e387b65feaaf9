import { realpathSync, statSync } from 'node:fs';
import { dirname, extname, isAbsolute, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError, type Place } from '../../input-error.js';
import { standIns } from './design-run.js';
import { packageInfo } from '../files/package-info.js';
import { explainReadError } from '../files/read-file.js';

export type Exports = Readonly<Record<string, unknown>>;

export const DESIGN_ENDINGS = ['.ts', '.mts', '.js', '.mjs'];

/** The real path of the file that `specifier` names, or undefined if it names a package. */
export function importedFile(
  specifier: string,
  importer: string,
  place: Place,
): string | undefined {
  const name = specifier.startsWith('file:') ? fileURLToPath(specifier) : specifier;
  if (!/^\.\.?([\\/]|$)/.test(name) && !isAbsolute(name)) return undefined;
  const path = resolve(dirname(importer), name);
  const asTypeScript = path.replace(/\.(m?)js$/, '.$1ts');
  const candidates = [
    // A TypeScript file means the source, and not what a compiler once left beside it.
    ...(importer.endsWith('ts') ? [asTypeScript, path] : [path, asTypeScript]),
    ...[path, join(path, 'index')].flatMap((stem) => DESIGN_ENDINGS.map((end) => stem + end)),
  ];
  const found = candidates.find(isFile);
  if (found === undefined) {
    const cause = explainReadError({ code: 'ENOENT' }, path, 'design');
    throw new InputError(`cannot import "${specifier}": ${cause}`, place);
  }
  if (![...DESIGN_ENDINGS, '.json'].includes(extname(found).toLowerCase())) {
    const cause = `a design imports ${DESIGN_ENDINGS.join(', ')} and .json files.`;
    throw new InputError(`cannot import "${specifier}": ${cause}`, place);
  }
  return realpathSync(found);
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * What a package's name or a real path means, where lcdsim itself provides it. A design must be
 * built from the running copy's classes, whichever copy is installed beside it.
 */
export async function provided(name: string): Promise<Exports | undefined> {
  const own = packageInfo();
  const inPackage = isAbsolute(name) ? relative(own.root, name).replaceAll('\\', '/') : '';
  const entry = /^(?:dist\/)?(rtl\/index|sim\/index|sim\/core)\.[jt]s$/.exec(inPackage)?.[1];
  /* eslint-disable sim/layers -- a design is a user of the public API */
  if (name === own.name || entry === 'sim/index') return import('../../index.js');
  if (name === `${own.name}/core` || entry) return import('../../core.js');
  /* eslint-enable sim/layers */
  const global = name.replace(/^node:/, '');
  if (global !== 'process' && global !== 'console') return undefined;
  const standIn = standIns()[global];
  return Object.create(standIn, { default: { value: standIn } }) as Exports;
}

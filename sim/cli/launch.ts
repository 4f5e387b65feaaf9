#!/usr/bin/env node
// Starts the bundled program from the bytecode that the build saved, since compiling it would take
// a third of a short run. Another version of Node refuses that bytecode, and compiles as usual.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';

type Program = (
  load: NodeJS.Require,
  importModule: (name: string) => Promise<unknown>,
  url: string,
) => void;

const filename = join(__dirname, 'program.js');
const cache = join(__dirname, 'program.cache');
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
if (process.env.LCDSIM_SAVE_CODE_CACHE) {
  process.on('exit', () => writeFileSync(cache, script.createCachedData()));
}
(script.runInThisContext() as Program)(
  require,
  (name) => import(name),
  pathToFileURL(filename).href,
);

import { createHash, randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { Synthesised } from '../../../rtl/import/index.js';
import { packageInfo } from '../files/package-info.js';

type Kept = Synthesised | string;

export const CACHE_BYTES = 64_000_000;
const DIGEST_BYTES = 32;
/** The folder may hold the user's own files too. */
const OURS = /^[0-9a-f]{64}\.netlist(\.[0-9a-f-]{36})?$/;

/**
 * What `make` gave the last time for these parts, which are JSON and hold all that it depends on:
 * the name and text of each file, the options and the tool's version. Failures are not kept.
 */
export function cached<Made extends Kept | Promise<Kept>>(
  parts: readonly unknown[],
  make: () => Made,
): Awaited<Made> | Made {
  const folder = attempt(cacheFolder);
  if (folder === undefined) return make();
  const key = digest(JSON.stringify([ownVersion(), parts])).toString('hex');
  const file = join(folder, `${key}.netlist`);
  const kept = attempt(() => load(file));
  if (kept) return kept as Awaited<Made>;
  const keep = (design: Kept): Kept => {
    attempt(() => store(folder, file, design));
    return design;
  };
  const made: Kept | Promise<Kept> = make();
  return (made instanceof Promise ? made.then(keep) : keep(made)) as Made;
}

/** LCDSIM_CACHE names another folder, or is `off`. */
export function cacheFolder(
  env: Readonly<Record<string, string | undefined>> = process.env,
  platform: string = process.platform,
): string | undefined {
  if (env.LCDSIM_CACHE) return env.LCDSIM_CACHE === 'off' ? undefined : env.LCDSIM_CACHE;
  if (platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'lcdsim');
  if (platform !== 'win32') return join(env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'lcdsim');
  return join(env.LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'lcdsim', 'Cache');
}

/** Two builds from a checkout have one version number, so the built file counts too. */
function ownVersion(): unknown[] {
  const built = attempt(() => fs.statSync(new URL(import.meta.url)));
  return [packageInfo().version, built?.size, built?.mtimeMs];
}

function load(file: string): Kept | undefined {
  const bytes = fs.readFileSync(file);
  const body = bytes.subarray(DIGEST_BYTES);
  if (!digest(body).equals(bytes.subarray(0, DIGEST_BYTES))) return undefined;
  attempt(() => fs.utimesSync(file, new Date(), new Date()));
  return deserialize(body) as Kept;
}

function store(folder: string, file: string, design: Kept): void {
  const body = serialize(design);
  if (DIGEST_BYTES + body.length > CACHE_BYTES) return;
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  const partial = `${file}.${randomUUID()}`;
  try {
    fs.writeFileSync(partial, Buffer.concat([digest(body), body]));
    fs.renameSync(partial, file);
  } finally {
    fs.rmSync(partial, { force: true });
  }
  dropLeastRecent(folder);
}

function dropLeastRecent(folder: string): void {
  const entries = fs
    .readdirSync(folder)
    .filter((name) => OURS.test(name))
    .map((name) => ({ path: join(folder, name), stats: fs.statSync(join(folder, name)) }))
    .sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs);
  let total = 0;
  for (const { path, stats } of entries) {
    total += stats.size;
    if (total > CACHE_BYTES) fs.rmSync(path, { force: true });
  }
}

function digest(data: string | Uint8Array): Buffer {
  return createHash('sha256').update(data).digest();
}

/** A cache that cannot be used only costs time. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

import { readdirSync, utimesSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { CACHE_BYTES, cached, cacheFolder } from '../../../../sim/node/synthesis/cache.js';
import { workspace } from '../../../support/command.js';

const DESIGN = {
  name: 'd',
  ports: [],
  cells: [],
  instances: [],
  nets: [{ path: ['s'], bits: [2, 'x'], labels: new Map([[1, 'ON']]) }],
};

function setUp(files = {}) {
  const space = workspace(files);
  vi.stubEnv('LCDSIM_CACHE', space.path('cache'));
  return { ...space, make: vi.fn(() => DESIGN), entries: () => readdirSync(space.path('cache')) };
}

it('makes a design once for the same parts, and again for others', async () => {
  const { make } = setUp();
  await cached(['ab', 'c'], async () => make());
  expect(cached(['ab', 'c'], make)).toEqual(DESIGN);
  expect(make).toHaveBeenCalledTimes(1);
  cached(['a', 'bc'], make);
  expect(make).toHaveBeenCalledTimes(2);
});

it('keeps no failure', async () => {
  const { make } = setUp();
  await expect(cached([], () => Promise.reject(new Error('no')))).rejects.toThrow('no');
  expect(cached([], make)).toBe(DESIGN);
});

it.each([
  ['cut short', (bytes) => bytes.subarray(0, 50)],
  ['empty', () => ''],
  [
    'altered but readable',
    (bytes) => Buffer.from(bytes.toString('latin1').replace('"\x02ON', '"\x02NO'), 'latin1'),
  ],
])('replaces an entry that is %s', (_, spoil) => {
  const { make, entries, write, bytes } = setUp();
  cached([], make);
  const entry = `cache/${entries()[0]}`;
  write(entry, spoil(bytes(entry)));
  expect([cached([], make), cached([], make)]).toEqual([DESIGN, DESIGN]);
  expect(make).toHaveBeenCalledTimes(2);
});

it('works on when the folder cannot be made, or the cache is off', () => {
  const { make } = setUp({ cache: 'a file' });
  expect(cached([], make)).toBe(DESIGN);
  vi.stubEnv('LCDSIM_CACHE', 'off');
  cached([], make);
  cached([], make);
  expect(make).toHaveBeenCalledTimes(3);
});

it("drops the least recently used entry, and none of the user's files", () => {
  const { entries, path } = setUp({ 'cache/notes.txt': 'mine' });
  const make = vi.fn(() => ({ ...DESIGN, name: 'x'.repeat(CACHE_BYTES * 0.4) }));
  cached([1], make);
  cached([2], make);
  for (const name of entries()) utimesSync(path(`cache/${name}`), 1, 1);
  for (const key of [1, 3, 1, 3]) cached([key], make);
  expect(make).toHaveBeenCalledTimes(3);
  expect(entries()).toHaveLength(3);
  expect(entries()).toContain('notes.txt');
});

it.each([
  ['linux', {}, join(homedir(), '.cache/lcdsim')],
  ['linux', { XDG_CACHE_HOME: '/x' }, join('/x/lcdsim')],
  ['darwin', {}, join(homedir(), 'Library/Caches/lcdsim')],
  ['win32', { LOCALAPPDATA: 'L' }, join('L/lcdsim/Cache')],
])('lies where %s keeps caches, given %o', (platform, env, folder) => {
  expect(cacheFolder(env, platform)).toBe(folder);
});

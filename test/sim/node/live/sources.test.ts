import { renameSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Sources } from '../../../../sim/node/live/sources.js';
import { workspace } from '../../../support/command.js';

function loaded(during = () => {}, isComplete = true) {
  const folder = workspace({ 'src/top.v': 'one', 'old.v': 'old' });
  const sources = new Sources([folder.path('.')]);
  sources.beforeLoad();
  during(folder);
  sources.afterLoad(isComplete ? [folder.path('src/top.v')] : [], isComplete);
  return { ...folder, sources, looks: () => [sources.haveChanged(), sources.haveChanged()] };
}

test.each([
  ['written in place', ({ write }) => write('src/top.v', 'three')],
  ['replaced', ({ write, path }) => (write('t', 'two'), renameSync(path('t'), path('src/top.v')))],
  ['deleted', ({ path }) => rmSync(path('src/top.v'))],
])('a source that is %s has changed, once it is at rest', (_, save) => {
  const folder = loaded();
  expect(folder.looks()).toEqual([false, false]);
  save(folder);
  expect(folder.looks()).toEqual([false, true]);
  expect(loaded(save).looks()).toEqual([false, true]);
});

test('other sources count only after a load that failed', () => {
  for (const isComplete of [true, false]) {
    const { write, looks } = loaded(undefined, isComplete);
    write('notes.txt', '');
    expect(looks()).toEqual([false, false]);
    write('src/missing.vhd', '');
    expect(looks()).toEqual([false, !isComplete]);
  }
});

test('a design that loads but fails to start is not loaded over and over', () => {
  const { sources, looks } = loaded();
  sources.afterLoad([], false);
  expect(looks()).toEqual([false, false]);
});

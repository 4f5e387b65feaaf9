import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { simulate } from '../../../sim/run/simulate.js';
import { loadHdl } from '../../../sim/node/simulators/load-hdl.js';
import { workspace } from '../../support/command.js';

/** Files are an object of texts by name, in the order in which they are given to the command. */
function read(...paths) {
  return Object.fromEntries(
    paths.map((path) => [basename(path), readFileSync(new URL(path, import.meta.url), 'utf8')]),
  );
}

export const fixtures = (...names) => read(...names.map((name) => `fixtures/${name}`));

export const EXAMPLE = read('../../../docs/examples/lcd_ctrl.vhd');
export const ONE_PROCESS = fixtures('one-process.vhd');
export const LAB = fixtures('lab.vhd');
export const MODERN = fixtures('modern.vhd');
export const PARTS = fixtures(
  ...['types', 'blocks', 'control', 'datapath', 'top'].map((name) => `parts/${name}.vhd`),
);
export const ANSI = fixtures('ansi.sv');
export const CLASSIC = fixtures('classic.v', 'down-counter.v');

export const mapTexts = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text)]));

/** Applies each `[from, to]` everywhere. One that changes nothing is a mistake in the test. */
export function edit(files, ...edits) {
  return edits.reduce((before, [from, to]) => {
    const after = mapTexts(before, (text) => text.replaceAll(from, to));
    if (JSON.stringify(after) === JSON.stringify(before)) throw new Error(`No file has ${from}.`);
    return after;
  }, files);
}

export const rename = (files, names) =>
  edit(files, ...Object.entries(names).map(([from, to]) => [new RegExp(`\\b${from}\\b`, 'g'), to]));

export const without = (files, unwanted) =>
  Object.fromEntries(Object.entries(files).filter(([name]) => name !== unwanted));

export const lineOf = (text, part) => text.slice(0, text.indexOf(part)).split('\n').length;

/** Adds declarations and statements to the example's architecture. */
export const adding = (declarations, statements) => [
  '\nbegin\n',
  `\n${declarations}\nbegin\n${statements}\n`,
];

/** Writes the files, and loads them for the length of one test. */
export async function load(files, options = {}) {
  const { path } = workspace(files);
  const design = await loadHdl(Object.keys(files).map(path), options);
  onTestFinished(() => design.close());
  return design;
}

export const SCRIPT = 'cursor 200 309\ndraw 0x9E71 3\n';
export const rulesOf = (findings) => findings.map(({ rule }) => rule).sort();

/** The design draws three pixels in the right place, and nothing is found. */
export function expectToDraw(design) {
  const run = simulate(SCRIPT, { design });
  expect(run.findings).toEqual([]);
  expect([199, 200, 202, 203].map((x) => run.pixel(x, 309))).toEqual([
    undefined,
    0x9e71,
    0x9e71,
    undefined,
  ]);
}

import {
  ImportError,
  readGhdl,
  readPositions,
  type Synthesised,
} from '../../../rtl/import/index.js';
import { analysisOrder, GhdlTree, withoutVhdlComments, type Source } from '../../cosim/index.js';
import { decodeText } from '../../script/index.js';
import { readFile } from '../files/read-file.js';
import { shortPath } from '../files/short-path.js';
import { Workspace } from '../simulators/workspace.js';
import { cached } from './cache.js';
import { analysisAsXml, ghdlVersion } from './ghdl-output.js';
import { ADDED, hideConstants } from './vhdl-constants.js';
import { widenComparisons } from './vhdl-comparisons.js';
import { Edits } from './vhdl-edits.js';
import { VhdlSources } from './vhdl-sources.js';
import { spellOutEdges } from './vhdl-waits.js';

type Copies = ReadonlyMap<string, Source>;

const LARGEST_SOURCE = 4_000_000;
const LENIENT = ['-fsynopsys', '-fexplicit', '-frelaxed', '-fno-caret-diagnostics'];
const MESSAGE = /^(lcdsim_source_(\d+)\.vhd):(\d+):\d+: ?(?:(warning|note|error): ?)?(.*)/gm;
/** An input that is not bound has its default, and is no fault. */
const UNBOUND = /instance .* is not bound/;
const Z_LITERAL = /'Z'|"[\dA-FUXWLH_-]*Z[\dA-FUXZWLH_-]*"/i;
const KINDS: readonly [RegExp, ImportError['kind']][] = [
  [/latch infer/, 'latch'],
  [/multiple assignments|multiple drivers/, 'drivers'],
  [/is not bound|not found in library/, 'missing'],
];

/** Synthesises VHDL files, given in any order, with GHDL. Throws `ImportError`. */
export function synthesiseVhdl(files: readonly string[], options: { top: string }): Synthesised {
  const sources = [...new Set(files.map(shortPath))].map((file) => {
    const text = decodeText(readFile(file, 'design', LARGEST_SOURCE), file, 'design');
    return { file, text: text.replace(/\r+\n?/g, '\n') };
  });
  return synthesiseVhdlSources(sources, options);
}

/** The same, for sources that have been read already, or changed. */
export function synthesiseVhdlSources(
  sources: readonly Source[],
  { top }: { top: string },
): Synthesised {
  if (!/^\p{L}[\p{L}\d_]*$/u.test(top))
    throw new ImportError(`"${top}" names no entity.`, 'missing');
  const make = (): Synthesised => synthesiseAfresh(sources, top);
  // What a design reads from a file is not in the key.
  if (sources.some(({ text }) => /\bfile\b/i.test(withoutVhdlComments(text)))) return make();
  return cached([ghdlVersion(), top, sources.map(({ file, text }) => [file, text])], make);
}

function synthesiseAfresh(sources: readonly Source[], top: string): Synthesised {
  const workspace = new Workspace();
  try {
    const copies = new Map(
      analysisOrder(sources)
        // Edits go by columns, which tabs would blur.
        .map((each) => ({ ...each, text: each.text.replaceAll('\t', ' ') }))
        .map((each) => [workspace.copy(each, '.vhd'), each]),
    );
    const { flags, tree } = prepare(copies, workspace);
    const synthesise = (form: string, ...more: string[]): ReturnType<Workspace['run']> =>
      workspace.run('ghdl', ['--synth', ...flags, '--no-formal', `--out=${form}`, ...more, top]);
    // GHDL calls some loops latches that hold nothing, so we judge them ourselves.
    const strict = synthesise('raw');
    const more = strict.stderr.includes('--latches') ? ['--latches'] : [];
    const { ok, stdout, stderr } = more.length > 0 ? synthesise('raw', ...more) : strict;
    if (!ok || UNBOUND.test(stderr)) throw failure(stderr + stdout, copies);
    // GHDL 5 writes a variable's latch as a mux with no inputs.
    if (more.length > 0 && /\$s\{p\d+\}: \?/.test(stdout)) throw failure(strict.stderr, copies);
    const placed = synthesise('raw-vhdl', ...more);
    if (!placed.ok) throw failure(placed.stderr + placed.stdout, copies);
    const locate = readPositions(placed.stdout, (name) => copies.get(name)?.file);
    const hasZ = sources.some(({ text }) => Z_LITERAL.test(withoutVhdlComments(text)));
    const design = readGhdl(stdout, locate, new VhdlSources(tree, hasZ));
    return { ...design, nets: design.nets.filter(({ path }) => !path.at(-1)?.startsWith(ADDED)) };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new ImportError('The logic is too deep or too large to import.', 'unsupported');
  } finally {
    workspace.remove();
  }
}

/** Analyses the copies, after it has reworded in them what GHDL would synthesise wrongly. */
function prepare(
  copies: Map<string, Source>,
  workspace: Workspace,
): { flags: string[]; tree: GhdlTree } {
  const read = (): { flags: string[]; tree: GhdlTree } => {
    const flags = analyse(copies, workspace);
    const xml = analysisAsXml([...copies.keys()], flags, workspace);
    const tree = new GhdlTree(xml, copies);
    if (xml.includes('</root>')) return { flags, tree };
    throw new ImportError('GHDL did not print its analysis of the design.', 'tool');
  };
  const original = read();
  const edits = new Edits(original.tree, copies);
  spellOutEdges(edits);
  widenComparisons(edits);
  hideConstants(edits, workspace);
  const changed = edits.applied();
  for (const [name, source] of changed) {
    copies.set(name, source);
    workspace.write(name, workspace.read(workspace.copy(source, '.vhd')));
  }
  return changed.size > 0 ? read() : original;
}

/** The flags of the first standard that accepts the files, in the order that simulation tries them. */
function analyse(copies: Copies, workspace: Workspace): string[] {
  const failures: string[] = [];
  for (const standard of ['--std=93c', '--std=08']) {
    const { ok, stderr } = workspace.run('ghdl', ['-a', standard, ...LENIENT, ...copies.keys()]);
    if (ok) return [standard, ...LENIENT];
    failures.push(stderr);
  }
  const progress = (stderr: string): number =>
    Number(causeIn(stderr)?.[2] ?? 0) * 1e9 + Number(causeIn(stderr)?.[3] ?? 0);
  throw failure(failures.sort((a, b) => progress(b) - progress(a))[0] ?? '', copies);
}

function causeIn(output: string): RegExpMatchArray | undefined {
  return [...output.matchAll(MESSAGE)].find(
    ([line, , , , level = 'error']) => level === 'error' || UNBOUND.test(line),
  );
}

function failure(output: string, copies: Copies): ImportError {
  const [, copy = '', , line, , cause] = causeIn(output) ?? [];
  const file = copies.get(copy)?.file;
  if (cause && file) {
    const kind = KINDS.find(([pattern]) => pattern.test(cause))?.[1] ?? 'unsupported';
    return new ImportError(`GHDL cannot synthesise this: ${cause}`, kind, {
      file,
      line: Number(line),
    });
  }
  const crash = /^raised .*/m.exec(output)?.[0];
  if (crash)
    return new ImportError(`GHDL crashed while it synthesised the design (${crash}).`, 'tool');
  const last = output.trim().split('\n').at(-1) ?? '';
  const kind = /cannot find entity/.test(output) ? 'missing' : 'tool';
  return new ImportError(`GHDL cannot synthesise the design: ${last}`, kind);
}

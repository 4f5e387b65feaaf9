import { ImportError, type SourceLine } from '../../../rtl/import/index.js';
import { COPY, type VerilogFiles } from './verilog-files.js';
import { isAssignment, nodesIn, readTrees, targetsOf } from './yosys-tree.js';
import type { JsonModule, Node } from './yosys-tree.js';
import type { YosysResult } from './yosys.js';

const PLACE = new RegExp(`(${COPY.source}):([1-9]\\d*)`);

function placeIn(text: string | undefined): SourceLine | undefined {
  const [, file, line] = PLACE.exec(text ?? '') ?? [];
  return file === undefined ? undefined : { file, line: Number(line) };
}

/** Why yosys stopped, in the user's terms. */
export function explainFailure({ log, errors }: YosysResult, files: VerilogFiles): ImportError {
  const said = /^.*ERROR: .*/m.exec(errors)?.[0] ?? errors.trim();
  const cause = files.restoreNames(said.replace(/^.*?ERROR: /, '')).replace(/`\\?(.*?)'/g, '$1');
  const fail = (message: string, kind: ImportError['kind'], place = placeIn(said)): ImportError =>
    new ImportError(message, kind, files.restore(place));

  if (said.includes('Multiple edge sensitive events')) {
    const process = log.match(/^Creating register for signal .*/gm)?.at(-1);
    const message =
      'This block waits for several edges, but does not begin by testing each reset alone, as in "if (!RESET_L) … else …".';
    return fail(message, 'clock', placeIn(process));
  }
  const placeOf = (
    unit: string | undefined,
    isIt: (node: Node) => boolean,
  ): SourceLine | undefined => {
    const trees = [...readTrees(log).values()];
    const tree = trees.find(({ name }) => unit?.split('\\').includes(name.replace(/.*\\/, '')));
    return placeIn(tree && nodesIn(tree).find(isIt)?.span);
  };
  const [, owner, latched] = /^Latch inferred for signal (\S*?)\.\\(\S+)/.exec(cause) ?? [];
  if (latched) {
    const assigns = (node: Node): boolean =>
      isAssignment(node) && targetsOf(node.children[0]).includes(latched);
    return fail(
      `${latched} is a latch: some path does not assign it.`,
      'latch',
      placeOf(owner, assigns),
    );
  }
  const [, unit, parent] =
    /^Module (\S+) referenced in module (\S+) .* is not part/.exec(cause) ?? [];
  if (unit) {
    const uses = ({ type, name }: Node): boolean => type === 'CELLTYPE' && name === unit;
    const place = placeOf(parent, (node) => node.children.some(uses));
    return fail(`The module ${unit} has no source.`, 'missing', place);
  }
  const header = /^Can't open include file (.*)!/.exec(cause)?.[1];
  if (header) {
    const [place] = [...files.texts].flatMap(([file, text]) => {
      const isIt = (line: string): boolean => /^\s*`include/.test(line) && line.includes(header);
      const line = text.split('\n').findIndex(isIt) + 1;
      return line > 0 ? { file, line } : [];
    });
    return fail(`The included file ${header} was not found.`, 'missing', place);
  }
  const at = placeIn(said);
  if (at && /\bimport\s+\w+::/.test(files.texts.get(at.file)?.split('\n')[at.line - 1] ?? '')) {
    return fail('yosys cannot import a package: write package::name at each use.', 'unsupported');
  }
  const isMissing = /^(Module \S+ not found|Can not open file)/.test(cause);
  return fail(`yosys cannot synthesise this: ${cause}`, isMissing ? 'missing' : 'tool');
}

/** The JSON joins nets that are assigned to one wire, so two drivers would show as one. */
export function refuseSharedWires(
  log: string,
  modules: Readonly<Record<string, JsonModule>>,
  files: VerilogFiles,
): void {
  const conflict = /^Warning: multiple conflicting drivers for (.*)((?:\n {4}.*)*)/m;
  const [, subject, drivers = ''] = conflict.exec(log) ?? [];
  if (subject === undefined) return;
  const [, unit = '', name = ''] = /^(\S+?)\.\\(\S+?)(?: \[\d+\])?:$/.exec(subject) ?? [];
  const net = modules[unit]?.netnames[name];
  throw new ImportError(
    `${net ? name : 'A wire'} has more than one driver.`,
    'drivers',
    files.restore(placeIn(net?.attributes.src) ?? placeIn(drivers)),
  );
}

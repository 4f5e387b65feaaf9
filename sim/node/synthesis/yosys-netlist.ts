import { readYosys } from '../../../rtl/import/index.js';
import type { Bit, Cell, Net, Synthesised, YosysJson } from '../../../rtl/import/index.js';
import { armsIn, type Arms } from './verilog-arms.js';
import type { VerilogFiles } from './verilog-files.js';
import { labelsIn, macroFinder } from './verilog-labels.js';
import { refuseSharedWires } from './yosys-errors.js';
import { readTrees, takeConstants, type JsonCell, type JsonModule } from './yosys-tree.js';

/** What yosys wrote, with the user's files, the names of states and the lines of arms. */
export function readNetlist(netlist: string, log: string, files: VerilogFiles): Synthesised {
  const json: unknown = JSON.parse(netlist);
  const { modules } = json as { modules: Record<string, JsonModule> };
  refuseSharedWires(log, modules, files);
  const trees = readTrees(log);
  const macroAt = macroFinder(files.texts);
  const labels = new Map<JsonModule | undefined, Map<string, Net['labels']>>();
  const arms: Arms[] = [];
  for (const module of Object.values(modules)) {
    dropUnreadLatches(module);
    const tree = trees.get(module.attributes.src ?? '');
    if (!tree) continue;
    const constants = takeConstants(module, tree);
    labels.set(module, labelsIn(module, tree, constants, macroAt));
    // As a parameter, it reaches each copy of the cell in the flattened design.
    for (const [cell, lines] of armsIn(module, tree, constants)) {
      cell.parameters.ARMS = String(arms.push(lines) - 1);
    }
  }

  const design = readYosys(json as YosysJson);
  const moduleAt = (path: readonly string[]): JsonModule | undefined =>
    path.reduce((at, label) => modules[at?.cells[label]?.type ?? ''], modules[design.name]);
  const restoreNet = <Named extends Net>(net: Named): Named => ({
    ...net,
    labels: labels.get(moduleAt(net.path.slice(0, -1)))?.get(net.path.at(-1) ?? ''),
    source: files.restore(net.source),
  });
  const restoreCell = ({
    parameters: { ARMS, ...parameters },
    ...cell
  }: Cell): Cell & { arms?: Arms } => ({
    ...cell,
    parameters,
    source: files.restore(cell.source),
    arms: arms[Number(ARMS)]?.map((line) => files.restore(line)),
  });
  return {
    name: design.name,
    ports: design.ports.map(restoreNet),
    cells: design.cells.map(restoreCell),
    // yosys names the variables of each call of a function, but the user did not.
    nets: design.nets.filter(({ path }) => !path.at(-1)?.includes('$func$')).map(restoreNet),
    instances: design.instances.map((each) => ({ ...each, ports: each.ports.map(restoreNet) })),
  };
}

/** The variable of a `for` loop inside an `if` is a latch to yosys, though nothing reads it. */
function dropUnreadLatches({ cells, ports }: JsonModule): void {
  const inputsOf = ({ type, connections }: JsonCell): Bit[] =>
    Object.entries(connections).flatMap(([pin, bits]) =>
      type === '$dlatch' && pin === 'Q' ? [] : bits,
    );
  const used = new Set([
    ...Object.values(cells).flatMap(inputsOf),
    ...Object.values(ports).flatMap(({ bits }) => bits),
  ]);
  for (const [name, { type, connections }] of Object.entries(cells)) {
    const isUnread = type === '$dlatch' && !connections.Q?.some((bit) => used.has(bit));
    if (isUnread) Reflect.deleteProperty(cells, name);
  }
}

import type { Net, Synthesised } from '../../../rtl/import/index.js';
import { nameOf } from './instance-ports.js';
import { INNER, OURS } from './vendor-ip.js';

/** Takes our wrappers out of the hierarchy, so that every name is as the user wrote it. */
export function withoutWrappers(design: Synthesised): Synthesised {
  const wrappers = new Set(
    design.instances
      .filter(({ path }) => path.at(-1) === INNER)
      .map(({ path }) => path.slice(0, -1).join('\n')),
  );
  const lift = <Named extends { readonly path: readonly string[] }>(named: Named): Named => ({
    ...named,
    path: named.path.filter((label) => label !== INNER),
  });
  const isOurs = (net: Net): boolean =>
    nameOf(net).startsWith(OURS) || wrappers.has(net.path.slice(0, -1).join('\n'));
  return {
    ...design,
    cells: design.cells.map((cell) => {
      const name = cell.parameters.MEMID;
      return typeof name === 'string'
        ? { ...cell, parameters: { ...cell.parameters, MEMID: name.replaceAll(`${INNER}.`, '') } }
        : cell;
    }),
    nets: design.nets.filter((net) => !isOurs(net)).map(lift),
    instances: design.instances
      .filter(({ path }) => !wrappers.has(path.join('\n')))
      .map((instance) => ({
        ...lift(instance),
        ports: instance.ports.filter((port) => !isOurs(port)).map(lift),
      })),
  };
}

// The Verilog side of a crossing to or from VHDL. A stub shows its parameters on ports of ours.
import type { Instance } from '../../../rtl/import/index.js';
import { sameName, type DesignUnit, type Use } from './outline.js';
import { INNER, OURS, type Parameters } from './vendor-ip.js';
import { interfaceOf } from './vhdl-interface.js';

export const WRAPPER = `${OURS}wrapper`;
/** For a port whose width depends on generics. yosys fits each connection to it. */
const ANY_WIDTH = 512;

export function verilogStub(name: string, entity: DesignUnit, uses: readonly Use[]): string {
  const written = uses.flatMap((use) => [...use.ports, ...use.parameters.keys()]);
  const spelt = (name: string): string => written.find((other) => sameName(other, name)) ?? name;
  const generics = interfaceOf(entity).generics.formals.map(({ name, type }) => ({
    name: spelt(name),
    port: `${OURS}${/^string/i.test(type) ? 'text' : 'number'}_${name}`,
  }));
  const ports = [
    ...entity.ports.map(
      ({ name, direction, width = ANY_WIDTH }) => `${direction} [${width - 1}:0] \\${spelt(name)} `,
    ),
    ...generics.map(({ port }) => `output [${ANY_WIDTH - 1}:0] ${port}`),
  ];
  const outputs = entity.ports.filter(({ direction }) => direction === 'output');
  return `module ${name} ${generics.length > 0 ? `#(${generics.map(({ name }) => `parameter ${name} = 1'bx`).join(', ')})` : ''} (${ports.join(', ')});
  ${outputs.map(({ name }) => `assign \\${spelt(name)} = ~\\${spelt(name)} ;`).join(' ')}
  ${generics.map(({ name, port }) => `assign ${port} = ${name};`).join(' ')}
endmodule
`;
}

/** A top level that gives a module the stub's parameters. `code` has the module's own spellings. */
export function verilogWrapper(
  name: string,
  code: string,
  stub: Instance,
  parameters: Parameters,
): string {
  const words: string[] = code.match(/\w+/g) ?? [];
  const spelt = (name: string): string | undefined =>
    words.includes(name) ? name : words.find((word) => sameName(word, name));
  const ports = stub.ports
    .map(({ path, direction, bits }) => ({
      name: path.at(-1) ?? '',
      direction,
      width: bits.length,
    }))
    .filter(({ name }) => !name.startsWith(OURS));
  const set = [...parameters].flatMap(([name, value]) =>
    spelt(name) ? `.${spelt(name) ?? ''}(${JSON.stringify(value)})` : [],
  );
  return `module ${WRAPPER} (${ports.map(({ name, direction, width }) => `${direction} [${width - 1}:0] \\${name} `).join(', ')});
  ${name} ${set.length > 0 ? `#(${set.join(', ')})` : ''} ${INNER} (${ports.map(({ name }) => `.${spelt(name) ?? name}(\\${name} )`).join(', ')});
endmodule
`;
}

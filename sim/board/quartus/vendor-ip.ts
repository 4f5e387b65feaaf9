import { sameName, type Use } from './outline.js';

export type Value = number | string;
export type Parameters = ReadonlyMap<string, Value>;

/** Names that begin so are ours, and are not shown. */
export const OURS = 'lcdsim_';
/** The label of the one instance in a wrapper of ours. */
export const INNER = `${OURS}inner`;

export interface IpPort {
  readonly name: string;
  readonly mode: 'in' | 'out';
  /** An expression that both languages read. With none, the port is one bit. */
  readonly width?: string;
  /** What an input reads when it is left out. */
  readonly idle?: 0 | 1;
}

/** A model of one of Intel's library blocks. */
export interface Ip {
  readonly name: string;
  readonly parameters: Readonly<Record<string, Value>>;
  readonly ports: readonly IpPort[];
  readonly verilog: string;
}

export function ipPorts(mode: IpPort['mode'], list: string, idle?: 0 | 1): IpPort[] {
  return list.split(/\s+/).map((port) => {
    const [name = '', width] = port.split(':');
    return { name, mode, width, idle };
  });
}

/** The wizards set hundreds of parameters that change nothing here. Those in use are declared. */
function parametersOf(ip: Ip, uses: readonly Use[]): [string, Value][] {
  const set = uses
    .filter(({ name }) => sameName(name, ip.name))
    .flatMap((use) => [...use.parameters]);
  const others = set.map(([name, text]): [string, Value] => [
    name.toLowerCase(),
    text.includes('"') ? '' : 0,
  ]);
  return Object.entries({ ...Object.fromEntries(others), ...ip.parameters });
}

/** Each parameter comes out on a port too, which is how its value is learnt from the netlist. */
export function verilogModel(ip: Ip, uses: readonly Use[], more: string = ''): string {
  const shown = Object.entries(ip.parameters).map(([name, value]) => ({
    name: `${OURS}${typeof value === 'string' ? 'text' : 'number'}_${name}`,
    range: `[${typeof value === 'number' ? 31 : name === 'init_file' ? 2047 : 255}:0]`,
    value: name,
  }));
  const port = ({ name, mode, width, idle = 0 }: IpPort, isYosys: boolean): string => {
    const declared = `${width ? `[${width}-1:0] ` : ''}${name}`;
    if (mode === 'out') return `output ${declared}`;
    return isYosys
      ? `input ${declared} = {${width ? 128 : 1}{1'b${idle}}}`
      : `input tri${idle} ${declared}`;
  };
  const parameters = parametersOf(ip, uses).map(
    ([name, value]) => `parameter ${name} = ${JSON.stringify(value)}`,
  );
  return `module ${ip.name} #(${parameters.join(', ')}) (
\`ifdef YOSYS
  ${ip.ports.map((each) => port(each, true)).join(', ')},
\`else
  ${ip.ports.map((each) => port(each, false)).join(', ')},
\`endif
  ${shown.map(({ name, range }) => `output ${range} ${name}`).join(', ')});
  assign ${shown.map(({ name, value }) => `${name} = ${value}`).join(', ')};
${ip.verilog}
${more}
endmodule
`;
}

/** What Intel's VHDL packages declare, as far as it has a model. */
export function vhdlComponents(ips: readonly Ip[], uses: readonly Use[]): string {
  const components = ips.map((ip) => {
    const generics = parametersOf(ip, uses).map(
      ([name, value]) =>
        `${name} : ${typeof value === 'string' ? 'string' : 'integer'} := ${JSON.stringify(value)}`,
    );
    const ports = ip.ports.map(({ name, mode, width, idle = 0 }) => {
      const type = width ? `std_logic_vector(${width} - 1 downto 0)` : 'std_logic';
      const initial = width ? `(others => '${idle}')` : `'${idle}'`;
      return `${name} : ${mode} ${type}${mode === 'in' ? ` := ${initial}` : ''}`;
    });
    return `component ${ip.name} generic (${generics.join('; ')}); port (${ports.join('; ')}); end component;`;
  });
  return `library ieee; use ieee.std_logic_1164.all;
package altera_mf_components is
${components.join('\n')}
end;
`;
}

export const VHDL_ATTRIBUTES = `package altera_syn_attributes is
${'chip_pin altera_attribute enum_encoding syn_encoding ramstyle romstyle multstyle ram_init_file'.replace(/\w+/g, 'attribute $& : string;')}
${'keep preserve noprune useioff direct_enable dont_merge dont_replicate'.replace(/\w+/g, 'attribute $& : boolean;')}
attribute maxfan : integer;
end;
`;

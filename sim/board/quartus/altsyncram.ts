import { ipPorts, type Ip, type Parameters, type Value } from './vendor-ip.js';

const each = (values: Record<string, Value>): Record<string, Value> =>
  Object.fromEntries(
    Object.entries(values).flatMap(([name, value]) =>
      ['a', 'b'].map((port) => [`${name}_${port}`, value]),
    ),
  );

/** The memory's words are as wide as the port that its file is laid out for. */
const SHARED = `
  localparam HAS_B = operation_mode == "DUAL_PORT" || operation_mode == "BIDIR_DUAL_PORT";
  localparam BY_B = HAS_B && init_file_layout == "PORT_B";
  localparam WORD = BY_B ? width_b : width_a;
  reg [WORD-1:0] memory [0:(1 << (BY_B ? widthad_b : widthad_a)) - 1];`;

function port(p: 'a' | 'b'): string {
  const isB = p === 'b';
  const enable = (setting: string, second: string): string =>
    `${setting}_${p} == "BYPASS" ? 1'b1 : ${setting}_${p} == "ALTERNATE" ? (${second} ? clocken3 : clocken2) : ${second} ? clocken1 : clocken0`;
  return `
  generate if (${isB ? 'HAS_B' : '1'}) begin : ${p}
    localparam W = width_${p}, IN1 = ${isB ? 'address_reg_b == "CLOCK1"' : '0'}, OUT1 = outdata_reg_${p} == "CLOCK1";
    localparam WRITES = operation_mode ${isB ? '== "BIDIR_DUAL_PORT"' : '!= "ROM"'};
    localparam PART = W < WORD ? W : WORD, PARTS = W / PART, SHARE = WORD / PART;
    localparam LANE = width_byteena_${p} > 1 ? W / width_byteena_${p} : W;
    wire clock = IN1 ? clock1 : clock0, out_clock = OUT1 ? clock1 : clock0;
    wire enabled = ${enable('clock_enable_input', 'IN1')};
    wire out_enabled = ${enable('clock_enable_output', 'OUT1')};
    wire clear = outdata_aclr_${p} == "CLEAR0" ? aclr0 : outdata_aclr_${p} == "CLEAR1" ? aclr1 : 1'b0;
    reg [widthad_${p}-1:0] held = 0;
    reg [W-1:0] read = 0, delayed = 0;
    wire [widthad_${p}-1:0] address = addressstall_${p} ? held : address_${p};
    wire [W-1:0] stored, mask;
    wire [W-1:0] merged = stored & ~mask | data_${p} & mask;
    genvar i;
    for (i = 0; i < W / LANE; i = i + 1) begin : lane
      assign mask[i * LANE +: LANE] = {LANE{WRITES && wren_${p} && byteena_${p}[i]}};
    end
    for (i = 0; i < PARTS * SHARE; i = i + 1) begin : part
      localparam AT = i % PARTS * PART;
      if (WRITES && SHARE > 1) begin
        always @(posedge clock) if (enabled && wren_${p} && address % SHARE == i)
          memory[address / SHARE][i * PART +: PART] <= merged;
      end else if (WRITES) begin
        always @(posedge clock) if (enabled && wren_${p})
          memory[PARTS > 1 ? address * PARTS + i : address] <= merged[AT +: PART];
      end
      if (SHARE == 1) begin assign stored[AT +: PART] = memory[PARTS > 1 ? address * PARTS + i : address]; end
    end
    if (SHARE > 1) begin assign stored = memory[address / SHARE] >> address % SHARE * PART; end
    always @(posedge clock) if (enabled) begin
      held <= address;
      if (rden_${p}) read <= read_during_write_mode_port_${p} == "OLD_DATA" ? stored : merged;
    end
    always @(posedge out_clock or posedge clear)
      if (clear) delayed <= 0; else if (out_enabled) delayed <= read;
    assign q_${p} = outdata_reg_${p} != "UNREGISTERED" ? delayed : clear ? 0 : read;
  end else begin assign q_${p} = 0; end endgenerate`;
}

export const ALTSYNCRAM: Ip = {
  name: 'altsyncram',
  parameters: {
    operation_mode: 'BIDIR_DUAL_PORT',
    init_file: 'UNUSED',
    init_file_layout: 'PORT_A',
    address_reg_b: 'CLOCK1',
    ...each({ width: 1, widthad: 1, numwords: 0, width_byteena: 1 }),
    ...each({ outdata_reg: 'UNREGISTERED', outdata_aclr: 'NONE', address_aclr: 'NONE' }),
    ...each({ clock_enable_input: 'NORMAL', clock_enable_output: 'NORMAL' }),
    ...each({ read_during_write_mode_port: 'NEW_DATA_NO_NBE_READ' }),
  },
  ports: [
    ...ipPorts('in', 'wren_a wren_b aclr0 aclr1 addressstall_a addressstall_b', 0),
    ...ipPorts('in', 'rden_a rden_b clock0 clock1 clocken0 clocken1 clocken2 clocken3', 1),
    ...ipPorts('in', 'data_a:width_a data_b:width_b address_a:widthad_a address_b:widthad_b', 1),
    ...ipPorts('in', 'byteena_a:width_byteena_a byteena_b:width_byteena_b', 1),
    ...ipPorts('out', 'q_a:width_a q_b:width_b eccstatus:3'),
  ],
  verilog: `${SHARED}${port('a')}${port('b')}\n  assign eccstatus = 0;`,
};

/** The file that a memory starts from, and the width of its words. */
export function contentsOf(parameters: Parameters): { name: string; width: number } | undefined {
  const name = String(parameters.get('init_file') ?? '');
  const hasB = String(parameters.get('operation_mode')).includes('DUAL');
  const port = hasB && parameters.get('init_file_layout') === 'PORT_B' ? 'b' : 'a';
  if (/^(?:unused|none)?$/i.test(name)) return undefined;
  return { name, width: Number(parameters.get(`width_${port}`)) };
}

/** Verilog that fills the memory, given the attachment that holds each file's words. */
export function loading(
  tables: readonly { name: string; width: number; attachment: string }[],
): string {
  const loads = tables.map(({ name, width, attachment }) => {
    const bytes = [...new TextEncoder().encode(name)].map((byte) =>
      byte.toString(16).padStart(2, '0'),
    );
    return `if (init_file == ${8 * bytes.length}'h${bytes.join('')} && WORD == ${width}) $readmemh("${attachment}", memory);`;
  });
  return `\`ifndef YOSYS
  integer n;
\`endif
  initial begin
\`ifndef YOSYS
    for (n = 0; n < 1 << (BY_B ? widthad_b : widthad_a); n = n + 1) memory[n] = 0;
\`endif
    ${loads.join('\n    ')}
  end`;
}

/** What is set that the model would get wrong. */
export function unmodelled(parameters: Parameters): string | undefined {
  const allowed: [string, RegExp][] = [
    ['operation_mode', /^(ROM|SINGLE_PORT|DUAL_PORT|BIDIR_DUAL_PORT)$/],
    ['outdata_reg_a', /^(UNREGISTERED|CLOCK[01])$/],
    ['outdata_reg_b', /^(UNREGISTERED|CLOCK[01])$/],
    ['address_aclr_a', /^(NONE|UNUSED)$/],
    ['address_aclr_b', /^(NONE|UNUSED)$/],
  ];
  const [name] = allowed.find(([name, values]) => !values.test(String(parameters.get(name)))) ?? [];
  return name && `${name} = "${parameters.get(name) ?? ''}"`;
}

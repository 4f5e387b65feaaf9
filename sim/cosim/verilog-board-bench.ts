import { SETTLING_PS, type Hookup, type Pin } from './board-protocol.js';
import { MARK, TESTBENCH } from './protocol.js';
import { STANDARD_INPUT } from './verilog-bench.js';

/** Comes before the user's files. Quartus ties an input that is left open to 0. */
export const VERILOG_PRELUDE = '`timescale 1ns / 1ps\n`unconnected_drive pull0\n';

export interface VerilogTop {
  readonly name: string;
  readonly ports: readonly { readonly name: string; readonly width?: number }[];
}

/** A testbench for any top level, that speaks the board's protocol. `powerUp` is run once. */
export function verilogBoardBench(
  { name, ports }: VerilogTop,
  { periodPs, clock, inputs, watched, sampled }: Hookup,
  powerUp: readonly string[] = [],
): string {
  const wire = ({ port, index }: Pin): string =>
    `port_${ports.findIndex((one) => one.name === port)}[${index}]`;
  const word = (pins: Hookup['watched']): string =>
    `{${pins.map((pin) => (typeof pin === 'number' ? `1'b${pin}` : wire(pin))).join(', ') || "1'b0"}}`;
  // An inout that the design drives must win over the level at which the board leaves it.
  const drivers = inputs.map(
    (pin, at) => `assign (pull0, pull1) ${wire(pin)} = levels[${inputs.length - at}];`,
  );
  const highPs = Math.floor(periodPs / 2);
  return `\`nounconnected_drive
\`resetall
\`timescale 1ps / 1ps
module ${TESTBENCH};
  ${ports.map(({ width = 1 }, at) => `wire [${width - 1}:0] port_${at};`).join('\n  ')}
  ${name} dut (${ports.map((port, at) => `.\\${port.name} (port_${at})`).join(', ')});

  reg clock = 0, first = 1;
  reg [${inputs.length}:0] levels, request;
  integer cycles, at;
  ${clock ? `assign ${wire(clock)} = clock;` : ''}
  ${drivers.join('\n  ')}

  wire [${Math.max(1, watched.length) - 1}:0] watched = ${word(watched)};
  always @(watched or first) $strobe("${MARK}t%0d,%b;", $time, watched);

  initial begin
    $display("${MARK}w${' %0d'.repeat(ports.length)}!", ${ports.map((port) => `$bits(dut.\\${port.name} )`).join(', ')});
    $fflush;
    while ($fscanf(${STANDARD_INPUT}, "%d %b", cycles, request) == 2) begin
      #${SETTLING_PS} levels = request;
      if (first) begin
        ${powerUp.join('\n        ')}
      end
      first = 0;
      #${highPs - SETTLING_PS} clock = 0;
      repeat (cycles - 1) begin
        #${periodPs - highPs} clock = 1;
        #${highPs} clock = 0;
      end
      #${periodPs - highPs} $display("${MARK}o%b!", ${word(sampled)});
      $fflush;
      clock = 1;
    end
    $finish;
  end
endmodule
`;
}

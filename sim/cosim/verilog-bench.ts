import { PORT_WIDTHS, type Binding } from './binding.js';
import {
  CONTROL_PORTS,
  HALF_LETTERS,
  LINE_CHARACTERS,
  MARK,
  REQUEST_PORTS,
  TESTBENCH,
} from './protocol.js';

export const STANDARD_INPUT = "32'h8000_0000";

/** A testbench that speaks the protocol. Verilog pads and cuts ports of another width by itself. */
export function verilogBench({ unit, ports }: Binding, instances: number): string {
  const declarations = [...ports].map(([name, { direction }]) => {
    const range = `[${PORT_WIDTHS[name] - 1}:0]`;
    return direction === 'in' ? `reg ${range} ${name};` : `wire ${range} ${name};`;
  });
  const spare = unit.ports.filter(
    (port) => port.direction === 'in' && ![...ports.values()].includes(port),
  );
  const connections = [
    ...[...ports].map(([wanted, { name }]) => `.${name}(${wanted})`),
    ...spare.map(({ name }) => `.${name}(1'b0)`),
  ];
  const widths = [...ports.values()].map(({ name }) => `$bits(dut.${name})`);
  return `\`timescale 1ns / 1ps
module ${TESTBENCH};
  integer turn = 0;
  genvar own;
  generate for (own = 0; own < ${instances}; own = own + 1) begin : instances
    ${declarations.join('\n    ')}
    ${unit.name} dut (${connections.join(', ')});

    wire [4:0] control = {${CONTROL_PORTS.join(', ')}};
    reg [4:0] old_control;
    reg [15:0] old_data;
    reg [31:0] ${REQUEST_PORTS.map((name) => `next_${name}`).join(', ')};
    reg [20:0] half;
    wire [20:0] bus = {LCD_DATA, control};
    reg first = 1, stop;
    integer cycles, length, found;

    initial begin
      #1 CLK = 0;
      wait (turn == own);
      if (own == 0) $display("${MARK}w${' %0d'.repeat(widths.length)}!", ${widths.join(', ')});
      $fflush;
      found = $fscanf(${STANDARD_INPUT}, "%d", cycles);
      while (found == 1 && cycles != 0) begin
        found = $fscanf(${STANDARD_INPUT}, "${' %d'.repeat(REQUEST_PORTS.length)}", ${REQUEST_PORTS.map((name) => `next_${name}`).join(', ')});
        ${REQUEST_PORTS.map((name) => `${name} = next_${name};`).join(' ')}
        length = 0;
        stop = 0;
        #9;
        while (!stop) begin
          half = bus;
          CLK = 0;
          #10 cycles = cycles - 1;
          stop = cycles == 0 || half[1:0] !== control[1:0] || (control[1] === 1 && old_control[1] !== 1) || (control[0] === 1 && old_control[0] !== 1);
          // A line for each change, since the design's own $display may come between any two.
          if (first || LCD_DATA !== old_data || control !== old_control || half !== bus || length > ${LINE_CHARACTERS}) begin
            $display("${MARK}*%0d,d%bc%b%s%s%s%s%s%s.", length, LCD_DATA, control,
              ${HALF_LETTERS.map((letter, at) => `half[${4 - at}] !== control[${4 - at}] ? "${letter}" : "-"`).join(', ')},
              half[20:5] !== LCD_DATA ? "v" : "-");
            length = 0;
            old_data = LCD_DATA;
            old_control = control;
            first = 0;
          end else length = length + 1;
          CLK = 1;
          if (!stop) #10;
        end
        #1 $display("${MARK}*%0d,!", length);
        $fflush;
        found = $fscanf(${STANDARD_INPUT}, "%d", cycles);
      end
      if (found != 1) $finish;
      turn = own + 1;
    end
  end endgenerate
endmodule
`;
}

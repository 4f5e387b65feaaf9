import { Names, VERILOG_SPELLING, VHDL_SPELLING } from '../../../rtl/export/names.js';
import { Simulator } from '../../../sim/engine/simulator.js';

const bits = (value, width) => value.toString(2).padStart(width, '0');
const widthOf = (signals) => signals.reduce((sum, { width }) => sum + width, 0);

/** Runs the engine. Each cycle's inputs, RESET_L first, and outputs are a string of bits. */
export function record({ design, stretches }) {
  const simulator = new Simulator(design);
  const row = (signals) =>
    signals.map(({ name, width }) => bits(simulator.get(name), width)).join('');
  const [inputs, outputs] = [[], []];
  for (const stretch of stretches) {
    simulator.set(stretch.inputs);
    for (let cycle = 0; cycle < stretch.cycles; cycle++) {
      inputs.push(row([design.reset, ...design.inputs]));
      outputs.push(row(design.outputs));
      simulator.step();
    }
  }
  return { design, inputs, outputs };
}

/** Connects by position, so that it also holds the export to the order of the ports. */
function wiring(design, slice) {
  const spread = (bus, signals) => {
    let low = widthOf(signals);
    return signals.map(({ width }) => slice(bus, (low -= width) + width - 1, low));
  };
  const inputs = [design.reset, ...design.inputs];
  const ports = ['clk', ...spread('i', inputs), ...spread('o', design.outputs)].join(', ');
  return { ports, ins: widthOf(inputs), outs: widthOf(design.outputs) };
}

/** An entity `bench` that prints `NUMBER OUTPUTS` for each cycle of each recording. */
export function vhdlBench(recordings) {
  const blocks = recordings.map(({ design, inputs }, at) => {
    const { ports, ins, outs } = wiring(design, (bus, high, low) =>
      high === low ? `${bus}(${low})` : `${bus}(${high} downto ${low})`,
    );
    return `b${at} : block
      type rows is array (natural range <>) of std_logic_vector(${ins - 1} downto 0);
      constant STIMULI : rows := (${inputs.map((row) => `"${row}"`).join(',\n')});
      signal clk : std_logic := '0';
      signal i : std_logic_vector(${ins - 1} downto 0) := STIMULI(0);
      signal o : std_logic_vector(${outs - 1} downto 0);
    begin
      dut : entity work.${new Names(design, VHDL_SPELLING).unit} port map (${ports});
      process
        variable l : line;
      begin
        for n in STIMULI'range loop
          i <= STIMULI(n); clk <= '0'; wait for 1 ns;
          write(l, string'("${at} "));
          for k in o'range loop write(l, std_logic'image(o(k))(2)); end loop;
          writeline(output, l);
          clk <= '1'; wait for 1 ns;
        end loop;
        wait;
      end process;
    end block;`;
  });
  return `library ieee; use ieee.std_logic_1164.all; use std.textio.all;
    entity bench is end; architecture a of bench is begin ${blocks.join('\n')} end;`;
}

export function verilogBench(recordings) {
  const blocks = recordings.map(({ design, inputs }, at) => {
    const { ports, ins, outs } = wiring(design, (bus, high, low) => `${bus}[${high}:${low}]`);
    return `module bench${at};
      reg clk = 0; reg [${ins - 1}:0] i; wire [${outs - 1}:0] o;
      ${new Names(design, VERILOG_SPELLING).unit} dut (${ports});
      task cycle(input [${ins - 1}:0] row);
        begin i = row; clk = 0; #1 $display("${at} %b", o); clk = 1; #1; end
      endtask
      initial begin ${inputs.map((row) => `cycle(${ins}'b${row});`).join('\n')} end
    endmodule`;
  });
  return blocks.join('\n');
}

/** What each design printed. Anything else, such as a warning, is `noise`. */
export function printed(text, count) {
  const outputs = Array.from({ length: count }, () => []);
  const noise = [];
  for (const line of text.split('\n').filter(Boolean)) {
    const [, at, row] = /^(\d+) (\S+)$/.exec(line) ?? [];
    if (row) outputs[at].push(row);
    else noise.push(line);
  }
  return { outputs, noise };
}

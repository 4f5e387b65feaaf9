import { SETTLING_PS, type Hookup, type Pin } from './board-protocol.js';
import { MARK } from './protocol.js';
import type { Source, Unit } from './unit.js';
import { Adapter, LOGIC } from './vhdl-adapter.js';
import { benchHeading, each } from './vhdl-bench.js';

/** A testbench for any top level, that speaks the board's protocol. */
export function vhdlBoardBench(unit: Unit, hookup: Hookup, sources: readonly Source[]): string {
  const { periodPs, clock, inputs, watched, sampled } = hookup;
  const adapters = new Map(unit.ports.map((port) => [port.name, new Adapter(port, sources, 1)]));
  const byName = new Map([...adapters].map(([name, adapter]) => [name.toLowerCase(), adapter]));
  const of = ({ port }: Pin): Adapter => byName.get(port.toLowerCase()) as Adapter;
  const letters = (pins: Hookup['watched']): string =>
    pins
      .map((pin) =>
        typeof pin === 'number'
          ? ` & '${pin}'`
          : ` & lcdsim_letters(${LOGIC}'pos(${of(pin).readBit(pin.index)}) + 1)`,
      )
      .join('\n        ');
  const pins = watched.filter((pin) => typeof pin !== 'number');
  const signals = [...new Set(pins.map((pin) => of(pin).signal))];
  const tick = (level: string): string =>
    clock ? of(clock).writeBits(new Map([[clock.index, `${LOGIC}'('${level}')`]])) : '';
  const levels = new Map<Adapter, Map<number, string>>();
  inputs.forEach((pin, at) => {
    const level = `lcdsim_bits(character'pos(lcdsim_levels(${at + 2})), 1)(0)`;
    levels.set(of(pin), (levels.get(of(pin)) ?? new Map<number, string>()).set(pin.index, level));
  });
  const highPs = Math.floor(periodPs / 2);

  return `${benchHeading(unit)}
  ${each(adapters.values(), ({ declaration }) => declaration)}

  procedure lcdsim_send(message : string) is
    variable text : std.textio.line;
  begin
    std.textio.write(text, string'("${MARK}") & message);
    std.textio.writeline(std.textio.output, text);
  end;

  function lcdsim_in_ps(image : string) return string is
  begin
    return '0' & image(1 to image'length - ${'000 fs'.length});
  end;
begin
  lcdsim_design : entity work.${unit.name} port map (
      ${[...adapters].map(([name, { signal }]) => `${name} => ${signal}`).join(',\n      ')});

  postponed process
    variable lcdsim_now, lcdsim_old : string(1 to ${watched.length + 1});
  begin
    lcdsim_now := string'(",")${letters(watched)};
    if lcdsim_now /= lcdsim_old then
      lcdsim_send('t' & lcdsim_in_ps(time'image(std.standard.now)) & lcdsim_now & ';');
    end if;
    lcdsim_old := lcdsim_now;
    wait${signals.length > 0 ? ` on ${signals.join(', ')}` : ''};
  end process;

  process
    constant lcdsim_ps : time := std.standard.ps;
    constant lcdsim_high : time := ${highPs}.0 * lcdsim_ps;
    constant lcdsim_low : time := ${periodPs - highPs}.0 * lcdsim_ps;
    variable lcdsim_request : std.textio.line;
    variable lcdsim_cycles : integer;
    variable lcdsim_levels : string(1 to ${inputs.length + 2});
  begin
    ${tick('0')}
    lcdsim_send("w" ${each(adapters.values(), ({ width }) => `& " " & integer'image(${width})`)} & "!");
    while not std.textio.endfile(std.textio.input) loop
      std.textio.readline(std.textio.input, lcdsim_request);
      std.textio.read(lcdsim_request, lcdsim_cycles);
      std.textio.read(lcdsim_request, lcdsim_levels);
      wait for ${SETTLING_PS} * lcdsim_ps;
      ${each(levels, ([adapter, bits]) => adapter.writeBits(bits))}
      wait for lcdsim_high - ${SETTLING_PS} * lcdsim_ps;
      for lcdsim_left in lcdsim_cycles - 1 downto 0 loop
        ${tick('0')}
        wait for lcdsim_low;
        ${tick('1')}
        exit when lcdsim_left = 0;
        wait for lcdsim_high;
      end loop;
      lcdsim_send(string'("o")${letters(sampled)} & '!');
    end loop;
    wait;
  end process;
end;
`;
}

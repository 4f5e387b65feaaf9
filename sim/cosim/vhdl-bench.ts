import { InputError } from '../input-error.js';
import type { PortName } from '../port-spellings.js';
import { PORT_WIDTHS, type Binding } from './binding.js';
import {
  CONTROL_PORTS,
  HALF_LETTERS,
  INSTANCES,
  LINE_CHARACTERS,
  MARK,
  REQUEST_PORTS,
  TESTBENCH,
} from './protocol.js';
import type { Port, Source, Unit } from './unit.js';
import { Adapter, LOGIC, VECTOR } from './vhdl-adapter.js';

export const each = <T>(items: Iterable<T>, line: (item: T, index: number) => string): string =>
  [...items].map(line).join('\n      ');

/** Up to a bench's own declarations. The user's generics are in scope, so its own names are marked. */
export function benchHeading(unit: Unit): string {
  const unset = unit.generics.find((generic) => !generic.includes(':='));
  if (unset)
    throw new InputError(`the generic "${unset}" has no default. Give it one with :=.`, unit);
  return `library ieee;
use ieee.std_logic_1164.all;
${unit.context}

entity ${TESTBENCH} is end;

architecture bench of ${TESTBENCH} is
  ${each(unit.generics, (generic) => `constant ${generic.replace(/:\s*in\s/i, ': ')};`)}
  constant lcdsim_letters : string(1 to 9) := "xx01zx01x";

  function lcdsim_bits(value, size : integer) return ${VECTOR} is
    variable result : ${VECTOR}(size - 1 downto 0) := (others => '0');
  begin
    for place in 0 to size - 1 loop
      if place < 31 and (value / 2 ** place) mod 2 = 1 then result(place) := '1'; end if;
    end loop;
    return result;
  end;

  function lcdsim_within(value, least, most : integer) return integer is
  begin
    if value < least then return least; elsif value > most then return most; end if;
    return value;
  end;`;
}

/** A testbench that speaks the protocol. */
export function vhdlBench({ unit, ports }: Binding, sources: readonly Source[]): string {
  const adapters = new Map(
    [...ports].map(([name, port]) => [port, new Adapter(port, sources, PORT_WIDTHS[name])]),
  );
  const spare = unit.ports.filter(
    (port) => !adapters.has(port) && port.direction === 'in' && !port.hasDefault,
  );
  for (const port of spare) adapters.set(port, new Adapter(port, sources, 1));
  const of = (name: PortName): Adapter => adapters.get(ports.get(name) as Port) as Adapter;
  const inputs = [...adapters].filter(([port]) => port.direction === 'in');

  return `${benchHeading(unit)}
  signal lcdsim_turn : bit_vector(0 to ${INSTANCES});
begin
  lcdsim_instances : for lcdsim_own in 0 to ${INSTANCES - 1} generate
    ${each(adapters.values(), ({ declaration }) => declaration)}
  begin
    lcdsim_design : entity work.${unit.name} port map (
      ${[...adapters].map(([{ name }, { signal }]) => `${name} => ${signal}`).join(',\n      ')});

    process
      variable lcdsim_line : std.textio.line;
      variable lcdsim_text : string(1 to ${LINE_CHARACTERS + 100});
      variable lcdsim_end, lcdsim_number, lcdsim_cycles : integer := 0;
      variable lcdsim_data : ${VECTOR}(15 downto 0) := (others => '0');
      variable lcdsim_control, lcdsim_old_control : ${VECTOR}(0 to 4) := (others => '-');
      variable lcdsim_half : ${VECTOR}(0 to 4);
      variable lcdsim_half_data : ${of('LCD_DATA').signal}_type;
      variable lcdsim_first : boolean := true;
      variable lcdsim_stop : boolean;

      procedure lcdsim_put(letter : character) is
      begin
        lcdsim_end := lcdsim_end + 1;
        lcdsim_text(lcdsim_end) := letter;
      end;
      procedure lcdsim_put(letter : character; levels : ${VECTOR}) is
      begin
        lcdsim_put(letter);
        for place in levels'range loop lcdsim_put(lcdsim_letters(${LOGIC}'pos(levels(place)) + 1)); end loop;
      end;
      procedure lcdsim_send(message : string) is
      begin
        std.textio.write(lcdsim_line, string'("${MARK}") & message);
        std.textio.writeline(std.textio.output, lcdsim_line);
        lcdsim_end := 0;
      end;
      variable lcdsim_request : std.textio.line;
    begin
      ${each(inputs, ([, adapter]) => adapter.write('0'))}
      if lcdsim_own = 0 then
        wait for 1 ns;
        lcdsim_send("w" ${[...ports.keys()].map((name) => `& " " & integer'image(${of(name).width})`).join(' ')} & "!");
      else
        wait until lcdsim_turn(lcdsim_own) = '1';
      end if;
      loop
        if std.textio.endfile(std.textio.input) then wait; end if;
        std.textio.readline(std.textio.input, lcdsim_request);
        std.textio.read(lcdsim_request, lcdsim_cycles);
        exit when lcdsim_cycles = 0;
        ${each(REQUEST_PORTS, (name) => `std.textio.read(lcdsim_request, lcdsim_number); ${of(name).write('lcdsim_number')}`)}
        wait for 9 ns;
        loop
          ${each(CONTROL_PORTS, (name, at) => `lcdsim_half(${at}) := ${of(name).readBit()};`)}
          lcdsim_half_data := ${of('LCD_DATA').signal};
          ${of('CLK').writeBit('0')}
          wait for 10 ns;
          if lcdsim_first or ${of('LCD_DATA').signal}'last_event <= 20 ns then
            ${of('LCD_DATA').readWord('lcdsim_data')}
            lcdsim_put('d', lcdsim_data);
          end if;
          lcdsim_cycles := lcdsim_cycles - 1;
          lcdsim_stop := lcdsim_cycles = 0;
          ${each(CONTROL_PORTS, (name, at) => `lcdsim_control(${at}) := ${of(name).readBit()};`)}
          if lcdsim_first or lcdsim_control /= lcdsim_old_control then
            lcdsim_put('c', lcdsim_control);
            for place in 3 to 4 loop
              if to_x01(lcdsim_control(place)) = '1' and to_x01(lcdsim_old_control(place)) /= '1' then lcdsim_stop := true; end if;
            end loop;
            lcdsim_old_control := lcdsim_control;
          end if;
          lcdsim_first := false;
          if lcdsim_half /= lcdsim_control then
            ${each(HALF_LETTERS, (letter, at) => `if to_x01(lcdsim_half(${at})) /= to_x01(lcdsim_control(${at})) then lcdsim_put('${letter}');${at > 2 ? ' lcdsim_stop := true;' : ''} end if;`)}
          end if;
          if ${of('LCD_DATA').signal}'last_event <= 10 ns and lcdsim_half_data /= ${of('LCD_DATA').signal} then lcdsim_put('v'); end if;
          lcdsim_put('.');
          ${of('CLK').writeBit('1')}
          exit when lcdsim_stop;
          if lcdsim_end > ${LINE_CHARACTERS} then lcdsim_send(lcdsim_text(1 to lcdsim_end)); end if;
          wait for 10 ns;
        end loop;
        wait for 1 ns;
        lcdsim_send(lcdsim_text(1 to lcdsim_end) & "!");
      end loop;
      lcdsim_turn(lcdsim_own + 1) <= '1';
      wait;
    end process;
  end generate;
end;
`;
}

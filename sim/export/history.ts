import { FIELDS, type Check } from '../contract/index.js';

type Vector = (signal: string) => string;

/** `OperandHistory` in VHDL. Each value bears the number of the last operation that had it. */
export const HISTORY =
  `-- The values that the operands have had in this operation, which may excuse a word or a count.
type stamps is array (natural range <>) of natural;
${Object.entries(FIELDS)
  .map(([field, { high, low }]) => {
    return `variable HELD_${field}_IN : stamps(0 to ${2 ** (high - low + 1) - 1});`;
  })
  .join('\n')}
variable stamp : positive := 1;

impure function has_held(held : stamps; least, most : std_logic_vector) return boolean is
begin
  for value in to_integer(unsigned(least)) to to_integer(unsigned(most)) loop
    if value <= held'high and held(value) = stamp then
      return true;
    end if;
  end loop;
  return false;
end function;`.split('\n');

/** The statements that note this clock's operands. */
export function remember(isIdle: string, vector: Vector): string[] {
  return [
    `if ${isIdle} then`,
    '  stamp := stamp + 1;',
    'end if;',
    ...Object.entries(FIELDS).map(
      ([field, { port, high, low }]) =>
        `HELD_${field}_IN(to_integer(unsigned(${vector(port)}(${high} downto ${low})))) := stamp;`,
    ),
  ];
}

export function hasHeld(provided: NonNullable<Check['provided']>, vector: Vector): string {
  const { field, least, most, answer } = provided;
  const call = `has_held(HELD_${field}_IN, ${vector(least.name)}, ${vector(most.name)})`;
  return answer ? call : `not ${call}`;
}

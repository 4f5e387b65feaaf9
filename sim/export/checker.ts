import { indent } from '../../rtl/export/layout.js';
import { converted } from '../../rtl/export/vhdl-code.js';
import type { VhdlExpressions } from '../../rtl/export/vhdl-expressions.js';
import { vhdlUnit } from '../../rtl/export/vhdl.js';
import { CONTRACT_RULES, FIELDS, type Check, type Monitor } from '../contract/index.js';
import { signalNamed } from '../engine/index.js';
import { wordingOf } from './wording.js';

/** The contract's circuit as the entity `name`, with a process that puts its alarms into words. */
export function checkerUnit(name: string, monitor: Monitor): string[] {
  return vhdlUnit({ ...monitor.module, name }, (expressions) => reporter(monitor, expressions));
}

function reporter({ module, checks }: Monitor, expressions: VhdlExpressions): string[] {
  const isHigh = (name: string): string => expressions.condition(signalNamed(module, name)).text;
  const vector = (name: string): string =>
    converted(expressions.value(signalNamed(module, name)), 'std_logic_vector').text;
  const shown = (placeholder: string): string =>
    `${placeholder.startsWith('#') ? 'decimal' : 'image'}(${vector(placeholder.replace('#', ''))})`;
  const sentence = (wording: string): string =>
    wording
      .split(/[{}]/)
      .flatMap((piece, at) => (at % 2 === 1 ? shown(piece) : quoted(piece)))
      .join(' & ');
  const report = ({ name, rule, ...check }: Check): string[] => {
    if (!rule) return [];
    const { severity, summary } = CONTRACT_RULES[rule];
    const text = `${wordingOf({ name, ...check })} The rule: ${summary}.`;
    const once = severity === 'warning' ? `, warned(${warningRules.indexOf(rule)})` : '';
    const call = `${severity === 'error' ? 'fault' : 'warn'}("${rule}"${once}, ${sentence(text)});`;
    const proviso = check.provided ? ` and ${hasHeld(check.provided, vector)}` : '';
    return [`if ${isHigh(name)}${proviso} then`, `  ${call}`, 'end if;'];
  };
  const warningRules = Object.entries(CONTRACT_RULES).flatMap(([rule, { severity }]) =>
    severity === 'warning' ? [rule] : [],
  );
  return `-- Says what each check above means. The run ends with the first clock that has an error.
reporter : process (CLK)
  type flags is array (0 to ${warningRules.length - 1}) of boolean;
  variable warned   : flags := (others => false);
  variable warnings : natural := 0;
  variable failed   : boolean := false;

${indent(HISTORY).join('\n')}

  impure function place return string is
  begin
    if ${isHigh('BUSY')} and CYCLE_1 = '0' then
      if ${isHigh('DRAWING')} then
        return moment & ${sentence(', in a draw of {#COUNT_1} pixel(s) of {COLOUR_1}')};
      end if;
      return moment & ${sentence(', in a cursor to XCOL = {X_1}, YROW = {Y_1}')};
    end if;
    return moment;
  end function;

  procedure fault(rule, message : string) is
  begin
    report rule & " at " & place & ": " & message severity error;
    failed := true;
  end procedure;

  procedure warn(rule : string; said : inout boolean; message : string) is
  begin
    if not said then
      report rule & " at " & place & ": " & message severity warning;
      said := true;
      warnings := warnings + 1;
      warning_count <= warnings;
    end if;
  end procedure;
begin
  if rising_edge(CLK) then
${indent([...remember(isHigh('IS_IDLE'), vector), ...checks.flatMap(report)], 2).join('\n')}
    assert not failed
      report "FAIL: the design broke the contract at " & moment & ". The errors above say how."
      severity failure;
  end if;
end process;`.split('\n');
}

/** A text as string literals that each fit a line. */
function quoted(text: string): string[] {
  const pieces = text.match(/.{1,76}(?: |$)|.{1,76}/g) ?? [];
  return pieces.map((piece) => `"${piece.replaceAll('"', '""')}"`);
}

type Vector = (signal: string) => string;

/** `OperandHistory` in VHDL. Each value bears the number of the last operation that had it. */
const HISTORY =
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

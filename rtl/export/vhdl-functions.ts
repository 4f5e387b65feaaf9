const ifElse = (type: string): string[] => [
  `function if_else(is_met : boolean; when_true, when_false : ${type}) return ${type} is`,
  'begin',
  '  if is_met then return when_true; else return when_false; end if;',
  'end function;',
];

/** What VHDL-93 cannot say inside an expression. A file declares only those that it uses. */
export const VHDL_FUNCTIONS = {
  toStdLogic: [
    'function to_std_logic(is_met : boolean) return std_logic is',
    'begin',
    "  if is_met then return '1'; else return '0'; end if;",
    'end function;',
  ],
  ifElseBit: ifElse('std_logic'),
  ifElseVector: ifElse('std_logic_vector'),
  // A division by 0 stops a simulation, even where its result is not used.
  nonZero: [
    'function non_zero(a_divisor : unsigned) return unsigned is',
    'begin',
    "  if a_divisor = 0 then return to_unsigned(1, a_divisor'length); else return a_divisor; end if;",
    'end function;',
  ],
  topBit: [
    'function top_bit(whole_sum : unsigned) return std_logic is',
    'begin',
    "  return whole_sum(whole_sum'left);",
    'end function;',
  ],
  topBits: [
    'function top_bits(whole_sum : unsigned; how_many : natural) return unsigned is',
    'begin',
    "  return whole_sum(whole_sum'left downto whole_sum'left - how_many + 1);",
    'end function;',
  ],
} as const;

export type VhdlFunction = keyof typeof VHDL_FUNCTIONS;

import fc from 'fast-check';

/** Each kind of object: its subtype, and the bytes that it holds, with their direction. */
const KINDS = [
  { type: 'unsigned(7 downto 0)', bytes: [''], whole: (a) => a },
  { type: 'unsigned(0 to 7)', bytes: [''], ascends: true, whole: (a) => a },
  { type: 'pair', bytes: ['.p', '.q'], whole: (a, b) => `(${a}, '1', ${b})` },
  { type: 'row', bytes: ['(0)', '(1)'], whole: (a, b) => `(${a}, ${b})` },
];

export const RANDOM_TYPES = `type pair is record p : unsigned(7 downto 0); f : std_logic; q : unsigned(7 downto 0); end record;
type row is array (0 to 1) of unsigned(7 downto 0);`;

/** Declarations, and a block that assigns `output` from the bytes A and B, with Clk and Rst, in one random process. */
export function randomProcess(seed: number, output: string): [string, string] {
  const draws = fc.sample(fc.nat(2 ** 30), { seed, numRuns: 3000, unbiased: true });
  const below = (n) => (draws.pop() >> 4) % n;
  const pick = (...choices) => choices[below(choices.length)];
  const bits = (n) => `"${Array.from({ length: n }, () => below(2)).join('')}"`;
  const slice = (width, ascends = false) => {
    const low = below(9 - width);
    return ascends ? `(${low} to ${low + width - 1})` : `(${low + width - 1} downto ${low})`;
  };
  const value = (width) => pick(bits(width), bits(width), pick('A', 'B') + slice(width));
  const bit = () => `${pick('A', 'B')}(${below(8)})`;
  const { type, bytes, ascends, whole } = pick(...KINDS);
  const style = pick('logic', 'logic', 'rising', 'falling', 'reset', 'function');
  const isVariable = style === 'function' || below(2) === 0;
  const [name, gets] = isVariable ? ['v', ':='] : ['s', '<='];
  const constant = () => `${name} ${gets} ${whole(bits(8), bits(8))};`;
  const assignment = () => {
    const [byte, width] = [name + pick(...bytes), 1 + below(8)];
    return pick(
      constant,
      () => `${name} ${gets} ${whole(value(8), value(8))};`,
      () => `${byte} ${gets} ${value(8)};`,
      () => `${byte}(${below(8)}) ${gets} ${pick(bit(), "'0'", "'1'")};`,
      () => `${byte}${slice(width, ascends)} ${gets} ${value(width)};`,
      () => `${byte}${slice(width, ascends)} ${gets} ${value(width)};`,
      () => `${byte}(to_integer(B${slice(3)})) ${gets} ${bit()};`,
    )();
  };
  const some = (depth) => Array.from({ length: 1 + below(2) }, () => statement(depth)).join('\n');
  const statement = (depth) => {
    const inner = () => pick(some, some, some, () => 'null;')(depth - 1);
    if (depth === 0) return assignment();
    return pick(
      assignment,
      () => `if ${bit()} = '1' then ${inner()} end if;`,
      () => `if ${bit()} = '1' then ${inner()} elsif A < B then ${inner()} else ${inner()} end if;`,
      () =>
        `case A${slice(2)} is when "00" => ${inner()} when "10" => ${inner()} when others => ${inner()} end case;`,
      () =>
        `case to_integer(B${slice(3)}) is when 1 | 6 => ${inner()} when 2 to 4 => ${inner()} when others => ${inner()} end case;`,
    )();
  };
  const start = whole(bits(8), bits(8));
  const body = `${some(2)} ${isVariable && style !== 'function' ? 's <= v;' : ''}`;
  const process = (list, statements) =>
    `process (${list}) ${isVariable ? `variable v : ${type} := ${start};` : ''} begin ${statements} end process;`;
  const statements = {
    logic: process('A, B', `${constant()} ${body}`),
    rising: process('Clk', `if rising_edge(Clk) then ${body} end if;`),
    falling: process('Clk', `if falling_edge(Clk) then ${body} end if;`),
    reset: process(
      'Clk, Rst',
      `if Rst = '1' then ${constant()} ${isVariable ? 's <= v;' : ''} elsif rising_edge(Clk) then ${assignment()} ${body} end if;`,
    ),
    function: `s <= f_${output}(A, B);`,
  }[style];
  const f = `function f_${output}(A, B : unsigned(7 downto 0)) return ${type.replace(/\(.*/, '')} is variable v : ${type} := ${start}; begin ${body} return v; end;`;
  const block = `of_${output} : block signal s : ${type} := ${start};
begin ${statements}
${output} <= ${bytes.map((byte, at) => `(s${byte} rol ${at})`).join(' xor ')}; end block;`;
  return [style === 'function' ? f : '', block];
}

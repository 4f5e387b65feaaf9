import { Bank } from '../../../rtl/analysis/memories.js';
import { MAX_WIDTH, type Expr, type Op } from '../../../rtl/language/expr.js';
import { nodesOf } from '../../../rtl/language/netlist.js';

const FUNCTIONS: Partial<Record<Op, string>> = {
  not: 'bvnot',
  and: 'bvand',
  or: 'bvor',
  xor: 'bvxor',
  add: 'bvadd',
  sub: 'bvsub',
  mul: 'bvmul',
  div: 'bvudiv',
  rem: 'bvurem',
  concat: 'concat',
};

export interface SmtQuery {
  /** Declarations, and the assertion that the condition is 1. */
  readonly text: string;
  /** The name of a signal in `text`, if the condition reads it. */
  readonly nameOf: (signal: Expr) => string | undefined;
}

/** A one-bit condition in SMT-LIB, over bit-vectors of the real widths. Its signals are unknowns. */
export function toSmt(condition: Expr): SmtQuery {
  const names = new Map<Expr, string>();
  const declarations: string[] = [];
  const bindings: string[] = [];
  for (const node of nodesOf([condition])) {
    const name = node.op === 'constant' ? literal(node.param, node.width) : `n${names.size}`;
    names.set(node, name);
    if (node.op === 'signal') declarations.push(`(declare-const ${name} (_ BitVec ${node.width}))`);
    else if (node.op !== 'constant') {
      bindings.push(
        `(let ((${name} ${operator(
          node,
          node.args.map((arg) => names.get(arg) ?? ''),
        )}))`,
      );
    }
  }
  const body = `${bindings.join('\n')} (= ${names.get(condition) ?? ''} #b1)${')'.repeat(bindings.length)}`;
  return {
    text: `${declarations.join('\n')}\n(assert ${body})`,
    nameOf: (signal) => names.get(signal),
  };
}

function literal(value: number, width: number): string {
  return `(_ bv${value} ${width})`;
}

function operator({ op, width, args, param }: Expr, names: readonly string[]): string {
  const [first = '', ...rest] = names;
  switch (op) {
    case 'eq':
    case 'lt':
      return `(ite (${op === 'eq' ? '=' : 'bvult'} ${names.join(' ')}) #b1 #b0)`;
    case 'shl':
    case 'shr': {
      const [value, amount] = [widened(first, width), widened(rest[0] ?? '', args[1]?.width ?? 1)];
      return `((_ extract ${width - 1} 0) (${op === 'shl' ? 'bvshl' : 'bvlshr'} ${value} ${amount}))`;
    }
    case 'read':
      if (!(args[0] instanceof Bank) || !args[0].isConstant)
        throw new Error('Only a ROM can be encoded.');
      return lookUp(args[0], rest[0] ?? '', (args[1]?.width ?? 1) - 1, 0);
    case 'slice':
      return `((_ extract ${param + width - 1} ${param}) ${first})`;
    case 'select':
      return rest.reduceRight((others, choice, index) =>
        choice === others
          ? others
          : `(ite (= ${first} ${literal(index, args[0]?.width ?? 1)}) ${choice} ${others})`,
      );
    default:
      return `(${FUNCTIONS[op] ?? ''} ${names.join(' ')})`;
  }
}

function widened(name: string, width: number): string {
  return `((_ zero_extend ${MAX_WIDTH - width}) ${name})`;
}

/** The words from `first` on, chosen by the address's bits from `bit` down. */
function lookUp(rom: Bank, address: string, bit: number, first: number): string {
  if (bit < 0 || first >= rom.initial.length) return literal(rom.initial[first] ?? 0, rom.width);
  const low = lookUp(rom, address, bit - 1, first);
  const high = lookUp(rom, address, bit - 1, first + 2 ** bit);
  return low === high ? low : `(ite (= ((_ extract ${bit} ${bit}) ${address}) #b1) ${high} ${low})`;
}

import { constant, Expr, Signal } from '../language/expr.js';
import { mapExpressions, nodesOf, readBy } from '../language/netlist.js';
import type { Memory, Netlist, Register, Statement, WritePort } from '../language/netlist.js';
import { select } from '../language/operators.js';

/** A memory with no more words than this becomes registers, which a proof can reason about. */
export const SMALL_MEMORY = 64;

/** What a `read` in a circuit reads from: a ROM, or a memory too large to become registers. */
export class Bank extends Signal {
  readonly depth: number;
  readonly initial: readonly number[];
  readonly isUnknown: boolean;
  readonly isConstant: boolean;

  constructor({ target, depth, initial = [], writes }: Memory) {
    super(target.path, target.width, target.origin);
    this.name = target.name;
    this.depth = depth;
    this.isUnknown = initial === 'unknown';
    this.initial = initial === 'unknown' ? [] : initial.slice(0, depth);
    this.isConstant = writes.length === 0 && !this.isUnknown;
  }
}

/** A write whose condition includes that the address exists. Of two, the later wins. */
export interface Write extends WritePort {
  readonly bank: Bank;
}

interface Lowered {
  /** With no memory statement. */
  readonly netlist: Netlist;
  readonly banks: readonly Bank[];
  readonly writes: readonly Write[];
}

export function lowerMemories(netlist: Netlist): Lowered {
  const memories = netlist.statements.filter((one) => one.kind === 'memory');
  if (memories.length === 0) return { netlist, banks: [], writes: [] };
  const stores = new Map<Expr | undefined, Bank | Signal[]>(
    memories.map((memory) => [memory.target, storeOf(memory)]),
  );
  const copies = new Map<Expr, Expr>();
  const copy = (expr: Expr): Expr => copies.get(expr) ?? expr;
  for (const node of nodesOf(netlist.statements.flatMap(readBy))) {
    const { op, width, args, param } = node;
    const [store, address] = [op === 'read' && stores.get(args[0]), args[1]];
    if (store && address) copies.set(node, wordAt(store, copy(address), width));
    else if (args.length > 0) copies.set(node, new Expr(op, width, args.map(copy), param));
  }
  const writes: Write[] = [];
  const statements = netlist.statements.flatMap((original): Statement[] => {
    const statement = mapExpressions(original, copy);
    if (statement.kind !== 'memory') return [statement];
    const { target, scope, origin, depth } = statement;
    const store = stores.get(target) ?? [];
    const value = wordAt(store, constant(0, 1), target.width);
    const shown: Statement = { kind: 'assignment', target, value, scope, origin };
    if (!(store instanceof Bank)) return [shown, ...registersOf(statement, store)];
    for (const port of statement.writes.toReversed()) {
      writes.push({ ...port, bank: store, when: port.when.and(isBelow(port.address, depth)) });
    }
    return [shown];
  });
  const banks = [...stores.values()].filter((store) => store instanceof Bank);
  return { netlist: { ...netlist, statements }, banks, writes };
}

export function isBelow(address: Expr, depth: number): Expr {
  return depth < 2 ** address.width ? address.lt(depth) : constant(1, 1);
}

function storeOf(memory: Memory): Bank | Signal[] {
  const bank = new Bank(memory);
  if (bank.isConstant || bank.depth > SMALL_MEMORY) return bank;
  return Array.from({ length: bank.depth }, (_, at) => {
    const name = `${bank.name}[${at}]`;
    return new Signal([...bank.path.slice(0, -1), name], bank.width, bank.origin);
  });
}

function wordAt(store: Bank | Signal[], address: Expr, width: number): Expr {
  if (store instanceof Bank) return new Expr('read', width, [store, address]);
  const bits = Math.min(address.width, Math.ceil(Math.log2(store.length)) || 1);
  const choices = Array.from({ length: 2 ** bits }, (_, at) => store[at] ?? 0);
  const word = select(address.bits(bits - 1, 0), choices, width);
  return select(isBelow(address, 2 ** bits), [0, word], width);
}

function registersOf({ initial, writes, scope, origin }: Memory, words: Signal[]): Register[] {
  return words.map((target, at) => ({
    kind: 'register',
    part: 'register',
    target,
    initial: initial === 'unknown' ? initial : initial?.[at],
    updates: writes
      .filter(({ address }) => at < 2 ** address.width)
      .map(({ when, address, value }) => ({ when: when.and(address.eq(at)), value })),
    scope,
    origin,
  }));
}

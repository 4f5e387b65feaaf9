import type { Expr, Signal } from '../language/expr.js';
import { readBy, signalsIn } from '../language/netlist.js';
import type {
  Assignment,
  Fsm,
  Memory,
  Netlist,
  PartKind,
  Register,
  Update,
} from '../language/netlist.js';
import { isSignal } from '../language/print.js';
import { cutUp, formula, standIn } from './formula.js';

/** Longer logic is split over several boxes. */
const OPERANDS_IN_A_BOX = 10;
/** Boxes nested more deeply wait their turn, to spare the call stack. */
const DEEPEST = 50;

export interface Pin {
  /** `pin-WORD-3` is input 3 of the mux WORD, and `pin-QDAT-when1` QDAT's first condition. */
  readonly id: string;
  /** `data`, `load`, `select`, `3` */
  readonly name: string;
  readonly text: string;
  /** It decides what the part does, rather than giving it a value. */
  readonly steers: boolean;
  /** What `text` says, in which the output of an unnamed part is a signal. */
  readonly value: Expr;
}

export interface Part {
  /** `part-QDAT`, or `port-XCOL`. It is also the id of an element in the SVG. */
  readonly id: string;
  readonly kind: PartKind | 'memory' | 'logic' | 'control' | 'input' | 'output';
  /** An unnamed part inside the logic of X is called X.1, X.2 and so on. */
  readonly name: string;
  readonly scope: readonly string[];
  readonly pins: readonly Pin[];
  readonly outputs: readonly Signal[];
  /** For a mux or decoder, the design's own expression for the chosen input or output. */
  readonly index?: Expr;
  readonly resetValue?: number;
  /** The words of a memory. */
  readonly depth?: number;
}

/** The boxes of a datapath: every statement as a part, with nested selections as muxes. */
export class PartList {
  readonly parts: Part[] = [];
  private readonly unnamed = new Map<Expr, Signal>();
  private readonly counts = new Map<string, number>();
  private readonly waiting: [Signal, Expr][] = [];
  private nesting = 0;
  private owner = '';
  private scope: readonly string[] = [];

  constructor({ statements, outputs }: Netlist) {
    const decoders = new Map<string, Signal[]>();
    for (const statement of statements) {
      this.owner = statement.target.name;
      this.scope = statement.scope;
      if (statement.kind === 'fsm') this.control(statement);
      else if (statement.kind === 'register') this.register(statement);
      else if (statement.kind === 'memory') this.memory(statement);
      else if (statement.part?.kind === 'decoder') this.decoder(statement, decoders);
      else if (!isSignal(statement.value) || !outputs.includes(statement.target)) {
        this.logic(statement.target, statement.value);
      }
      for (let next; (next = this.waiting.pop());) this.logic(...next);
    }
  }

  private add(kind: Part['kind'], name: string, rest: Omit<Part, keyof Identity>): void {
    this.parts.push({ id: `part-${keyOf(name)}`, kind, name, scope: this.scope, ...rest });
  }

  private pin(part: string, key: string, name: string, expr: Expr, steers: boolean = false): Pin {
    const lift = (piece: Expr): Signal => this.lift(piece);
    const value = cutUp(expr, OPERANDS_IN_A_BOX, lift, ({ op }) => op === 'select');
    return { id: `pin-${keyOf(part)}-${key}`, name, text: formula(value), steers, value };
  }

  private lift(piece: Expr): Signal {
    const known = this.unnamed.get(piece);
    if (known) return known;
    const count = (this.counts.get(this.owner) ?? 0) + 1;
    this.counts.set(this.owner, count);
    const output = standIn(`${this.owner}.${count}`, piece);
    this.unnamed.set(piece, output);
    if (++this.nesting > DEEPEST) this.waiting.push([output, piece]);
    else this.logic(output, piece);
    this.nesting--;
    return output;
  }

  private logic(output: Signal, value: Expr): void {
    const { name } = output;
    const [index, ...choices] = value.args;
    if (value.op !== 'select' || index === undefined) {
      this.add('logic', name, { pins: [this.pin(name, 'value', '', value)], outputs: [output] });
      return;
    }
    const inputs = choices.map((choice, at) => this.pin(name, `${at}`, `${at}`, choice));
    const pins = [...inputs, this.pin(name, 'select', 'select', index, true)];
    this.add('mux', name, { pins, outputs: [output], index });
  }

  private register({ target, updates, part, resetValue }: Register): void {
    const { name } = target;
    const pinsOf = ({ when, value, action }: Update, at: number): Pin[] => {
      const verb = action ?? (at === 0 ? 'if' : 'else if');
      const condition = when ? [this.pin(name, `when${at + 1}`, verb, when, true)] : [];
      if (isImplied(action, value, target)) return condition;
      const role = action === undefined && when ? 'then' : at > 0 && !when ? 'else' : 'data';
      return [...condition, this.pin(name, `data${at + 1}`, role, value)];
    };
    this.add(part, name, { pins: updates.flatMap(pinsOf), outputs: [target], resetValue });
  }

  private memory({ target, depth, writes }: Memory): void {
    const { name } = target;
    const pins = writes.flatMap(({ when, address, value }, at) => [
      this.pin(name, `when${at + 1}`, 'write', when, true),
      this.pin(name, `address${at + 1}`, 'address', address),
      this.pin(name, `data${at + 1}`, 'data', value),
    ]);
    this.add('memory', name, { pins, outputs: [target], depth });
  }

  /** A decoder is one assignment for each output, in order, the first of which is `index = 0`. */
  private decoder({ target, value, part }: Assignment, open: Map<string, Signal[]>): void {
    const [index = value, code] = value.args;
    const name = part?.name ?? '';
    if (code?.param !== 0) {
      open.get(name)?.push(target);
      return;
    }
    const outputs = [target];
    open.set(name, outputs);
    // Decoders may share a name, so the first output names the element.
    const pins = [this.pin(target.name, 'index', 'index', index)];
    const id = `part-${keyOf(target.name)}`;
    this.parts.push({ id, kind: 'decoder', name, scope: this.scope, pins, outputs, index });
  }

  private control(machine: Fsm): void {
    const { target, outputs } = machine;
    const pins = signalsIn(readBy(machine)).map((signal) =>
      this.pin(target.name, keyOf(signal.name), '', signal),
    );
    const driven = [target, ...outputs.map(({ signal }) => signal)];
    this.add('control', target.name, { pins, outputs: driven });
  }
}

type Identity = Pick<Part, 'id' | 'kind' | 'name' | 'scope'>;

/** A name from HDL may hold anything, and an id must need no escaping in DOT, SVG or CSS. */
export function keyOf(name: string): string {
  return name.replace(/\W/g, (mark) => (mark === '.' ? '--' : `-${mark.charCodeAt(0)}-`));
}

/** Whether the name of a part's input says all there is to say about the value it gives. */
function isImplied(action: string | undefined, value: Expr, { name, width }: Signal): boolean {
  if (action === 'up') return formula(value) === `${name} + 1`;
  if (action === 'down') return formula(value) === `${name} - 1`;
  const implied = action === 'clear' ? 0 : action === 'set' ? 2 ** width - 1 : undefined;
  return value.op === 'constant' && value.param === implied;
}

import type { Expr } from '../../language/expr.js';
import { ImportError, type Cell } from '../cells.js';
import { readCase } from '../graph/cases.js';
import { pin, placeOf } from '../graph/pins.js';
import { chunks, nth } from '../words/fold.js';
import { blend, byLimb, equal } from '../words/vectors.js';
import type { Vector } from '../words/words.js';
import type { Values } from './values.js';

/** A case becomes one selection if that has no more choices than this for each arm. */
const CHOICES_PER_ARM = 8;

export function lowerMux(cell: Cell, values: Values): Vector {
  const { w } = values;
  const width = pin(cell, 'Y').length;
  const read = (name: string): Vector => values.get(pin(cell, name), cell);
  const [A, B, S] = [read('A'), read('B'), read('S')];
  switch (cell.type) {
    case '$mux':
      w.place = { source: cell.source, arms: cell.arms };
      return select(values, w.pack(S), [A, B]);
    case '$bmux':
      return select(values, w.pack(S), chunks(A, width));
    case '$bwmux':
      return blend(w, S, B, A);
    case '$tribuf':
      return select(values, w.pack(read('EN')), [values.blank('z', width, cell), A]);
    case '$resolve':
      return resolve(cell, A, B, values);
    default:
      return lowerCase(cell, A, chunks(B, width), S, values);
  }
}

function select(values: Values, index: Expr, choices: Vector[]): Vector {
  return byLimb(values.w, choices, (...arms) => values.undefined.select(index, arms));
}

function lowerCase(
  cell: Cell,
  otherwise: Vector,
  arms: Vector[],
  S: Vector,
  values: Values,
): Vector {
  const { w, wiring } = values;
  const { source } = cell;
  const { exclusive, table } = readCase(cell, wiring);
  const lines = pin(cell, 'S').map(
    (bit, at) => cell.arms?.[at + 1] ?? wiring.drivers.get(bit)?.source,
  );
  if (table && table.arms.length <= CHOICES_PER_ARM * (arms.length + 1)) {
    const index = w.pack(values.get(table.index, cell));
    const rest = cell.arms?.[0];
    w.place = { source, arms: table.arms.map((arm) => (arm === undefined ? rest : lines[arm])) };
    return select(
      values,
      index,
      table.arms.map((arm) => (arm === undefined ? otherwise : nth(arms, arm))),
    );
  }
  const isComplete = table?.arms.every((arm) => arm !== undefined) ?? false;
  let result = isComplete ? nth(arms, 0) : otherwise;
  let [some, several] = [w.zero, w.zero];
  for (const [at, condition] of S.entries()) {
    w.place = { source, arms: [at === 0 ? cell.arms?.[0] : undefined, lines[at]] };
    result = select(values, condition, [result, nth(arms, at)]);
    if (exclusive) continue;
    several = w.op('or', several, w.op('and', some, condition));
    some = w.op('or', some, condition);
  }
  w.place = { source };
  return select(values, several, [result, values.blank('x', result.length, cell)]);
}

/** Two drivers may share a wire if each can let go of it. While they disagree, it is X. */
function resolve(cell: Cell, A: Vector, B: Vector, values: Values): Vector {
  const { w } = values;
  const [offA, offB] = [A.map(values.undefined.floats), B.map(values.undefined.floats)];
  const result: Expr[] = [];
  while (result.length < A.length) {
    const from = result.length;
    const [idleA, idleB] = [nth(offA, from), nth(offB, from)];
    let to = from + 1;
    while (offA[to] === idleA && offB[to] === idleB) to++;
    if ([idleA, idleB].includes(w.zero) && ![idleA, idleB].includes(w.one)) {
      const name = values.wiring.nameOf(pin(cell, 'Y').slice(from, to)) ?? 'A signal';
      const message = `${name} is driven twice: at ${String(cell.parameters.OTHER)} and at ${placeOf(cell.source)}. Keep one.`;
      throw new ImportError(message, 'drivers', cell.source);
    }
    const [a, b] = [A.slice(from, to), B.slice(from, to)];
    const both = select(values, equal(w, a, b), [values.blank('x', a.length, cell), a]);
    result.push(...select(values, idleA, [select(values, idleB, [both, a]), b]));
  }
  return result;
}

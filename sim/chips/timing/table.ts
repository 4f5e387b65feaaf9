import type { Edge } from './edges.js';

/**
 * The latest `edge`, but only once `confirmedBy` has followed it. A strobe's fall is an example:
 * whether it was meant for this chip is known only when it rises.
 */
export interface ConfirmedEdge {
  readonly edge: Edge;
  readonly confirmedBy: Edge;
}

export type Moment = Edge | ConfirmedEdge;

/** One row of a datasheet's AC table. */
export interface Limit {
  readonly symbol: string;
  /** The rule id after the chip's name, if the symbol in lower case will not do. */
  readonly id?: string;
  readonly description: string;
  /**
   * - `setup`: from the latest `from` to every `to`.
   * - `span`: from the latest `from` to the first `to` after it.
   * - `hold`: as `span`, but a `to` at the very same instant counts, as 0.
   */
  readonly kind: 'setup' | 'span' | 'hold';
  readonly from: Moment;
  /** With several, whichever comes. */
  readonly to: Moment | readonly Moment[];
  /** Drops an interval that has begun. */
  readonly unless?: Edge;
  /** A minimum by default. */
  readonly bound?: 'min' | 'max';
  readonly ns: number;
  /**
   * For a set-up time to a strobe's confirmed leading edge: the id of the matching hold time.
   * A change inside the strobe is a negative value of whichever of the two has the nearer edge.
   */
  readonly pairedHold?: string;
  /** The pin on which a breach shows. */
  readonly signal: string;
  /** The likely fix, as a sentence. */
  readonly fix: string;
  /** Why a breach only warns: no datasheet confirms it, it binds the chip, or real hosts go far past it. */
  readonly warns?: 'unconfirmed' | 'chip-output' | 'tolerated';
}

export interface TimingTable {
  /** Begins every rule id. */
  readonly chip: string;
  /** How many bits `control` has. */
  readonly pinCount: number;
  readonly limits: readonly Limit[];
}

export function limitId(limit: Limit): string {
  return limit.id ?? limit.symbol.toLowerCase();
}

export const NS = 1e3;
export const US = 1e6;
export const MS = 1e9;

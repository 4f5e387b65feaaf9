import type { Module } from '../../rtl/index.js';

export const KINDS = [
  'transition',
  'condition',
  'signal dropped',
  'signal added',
  'constant',
  'reset',
  'width',
  'mux inputs',
  'slice',
  'operator',
] as const;
export type Kind = (typeof KINDS)[number];

/** One small change to a part of a netlist. */
export interface Mutation<Part> {
  readonly kind: Kind;
  readonly name: string;
  readonly mutated: Part;
}

export type Mutant = Mutation<Module>;

/** Turns changes to a part into changes to what holds it, named after the place if one is given. */
export function within<Part, Whole>(
  mutations: readonly Mutation<Part>[],
  rebuild: (part: Part) => Whole,
  place?: string,
): Mutation<Whole>[] {
  return mutations.map(({ kind, name, mutated }) => ({
    kind,
    name: place ? `${place}: ${name}` : name,
    mutated: rebuild(mutated),
  }));
}

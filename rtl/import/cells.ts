/** A net's number, or a constant. Lists of bits have the least significant first. */
export type Bit = number | '0' | '1' | 'x' | 'z';

/** A line of the user's source. */
export interface SourceLine {
  readonly file: string;
  readonly line: number;
}

/** A word-level cell, with the type, parameters and ports that it has in yosys, such as `$adff`. */
export interface Cell {
  readonly type: string;
  /** A number, or bits as text with the most significant first. */
  readonly parameters: Readonly<Record<string, number | string>>;
  readonly connections: Readonly<Record<string, readonly Bit[]>>;
  /** For a mux, the line that assigns each input, where one does: `A`, then each word of `B`. */
  readonly arms?: readonly (SourceLine | undefined)[];
  readonly source?: SourceLine;
}

/** A name that the user gave to some bits. */
export interface Net {
  /** The instances it lies in, outermost first, then its name as the user spelt it. */
  readonly path: readonly string[];
  readonly bits: readonly Bit[];
  /** Its declared value at power-up, most significant bit first, with `x` where it has none. */
  readonly initial?: string;
  /** The names of its values: enumeration literals, or state constants. */
  readonly labels?: ReadonlyMap<number, string>;
  readonly source?: SourceLine;
}

export interface Port extends Net {
  readonly direction: 'input' | 'output' | 'inout';
}

export interface Instance {
  readonly path: readonly string[];
  /** The entity or module. */
  readonly unit: string;
  readonly ports: readonly Port[];
}

/** What a synthesis tool made of a design, flattened. Both languages arrive in this form. */
export interface Synthesised {
  readonly name: string;
  readonly ports: readonly Port[];
  readonly cells: readonly Cell[];
  readonly nets: readonly Net[];
  readonly instances: readonly Instance[];
}

/** The design may be sound, but has no netlist: a latch, a gated clock, a synthesis error. */
export class ImportError extends Error {
  override readonly name = 'ImportError';

  constructor(
    message: string,
    readonly kind: 'latch' | 'drivers' | 'loop' | 'clock' | 'missing' | 'unsupported' | 'tool',
    readonly source?: SourceLine,
    /** Further faults of the same kind. */
    readonly others: readonly ImportError[] = [],
  ) {
    super(message);
  }
}

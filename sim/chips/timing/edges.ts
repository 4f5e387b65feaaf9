/** Bits of `Transition.buses`. */
export const DATA_CHANGED = 1;
/** Some data bits became undefined. Comes together with `DATA_CHANGED`. */
export const DATA_RELEASED = 2;
export const ADDRESS_CHANGED = 4;
export const BUS_BITS = 3;

/** Everything that happens on the pins at one instant. */
export interface Transition {
  readonly before: number;
  readonly after: number;
  readonly buses: number;
  /** Bits whose meaning is the chip's own, such as "reading frame memory". */
  readonly mode: number;
}

/** Picks out transitions. It must be pure: it is asked once for each kind, not for each edge. */
export type Edge = (transition: Transition) => boolean;

export const rise =
  (pins: number): Edge =>
  ({ before, after }) =>
    (~before & after & pins) !== 0;

export const fall =
  (pins: number): Edge =>
  ({ before, after }) =>
    (before & ~after & pins) !== 0;

export const change = (pins: number): Edge => any(rise(pins), fall(pins));

export const dataChange: Edge = ({ buses }) => (buses & DATA_CHANGED) !== 0;
export const dataRelease: Edge = ({ buses }) => (buses & DATA_RELEASED) !== 0;
export const addressChange: Edge = ({ buses }) => (buses & ADDRESS_CHANGED) !== 0;

/** All these pins were low just before the instant. */
export const wasLow =
  (pins: number): Edge =>
  ({ before }) =>
    (before & pins) === 0;

/** All these pins were high just before the instant. */
export const wasHigh =
  (pins: number): Edge =>
  ({ before }) =>
    (before & pins) === pins;

/** All these pins are high from the instant on. */
export const isHigh =
  (pins: number): Edge =>
  ({ after }) =>
    (after & pins) === pins;

export const inMode =
  (bits: number): Edge =>
  ({ mode }) =>
    (mode & bits) === bits;

export const not =
  (edge: Edge): Edge =>
  (transition) =>
    !edge(transition);

export const all =
  (...edges: readonly Edge[]): Edge =>
  (transition) =>
    edges.every((edge) => edge(transition));

export const any =
  (...edges: readonly Edge[]): Edge =>
  (transition) =>
    edges.some((edge) => edge(transition));

import { formatPlace } from '../input-error.js';

export interface Place {
  readonly file: string;
  readonly line: number;
}

/** One assignment to a net, or one output of an instance that is connected to it. */
export interface Drive extends Place {
  /** The process or concurrent statement. All the assignments of one are a single driver. */
  readonly driver: unknown;
  /** The lowest and highest bit. Absent unless it is certain to drive them, and never with Z. */
  readonly bits?: readonly [number, number];
}

export const ALL_BITS = [-Infinity, Infinity] as const;

/** A signal of a user's design, as the compiler understood it. */
export interface Net extends Place {
  readonly name: string;
  /** It is an input or has an initial value, so it is defined without a driver. */
  hasValue: boolean;
  readonly drives: Drive[];
  /** The nets that its value depends on. */
  readonly reads: Net[];
}

/** A mistake in the wiring that reaches an output. */
export interface WiringFault {
  readonly rule: 'hdl/undriven' | 'hdl/drivers';
  readonly net: Net;
  /** The cause and the fix, in whole sentences. */
  readonly text: string;
}

/** The faults behind an output, the nearest first. */
export function faultsBehind(output: Net): WiringFault[] {
  const cone = new Set([output]);
  for (const net of cone) for (const read of net.reads) cone.add(read);
  return [...cone].flatMap((net): WiringFault | [] => {
    if (net.drives.length === 0 && (net === output || !net.hasValue)) {
      const text = `${net.name} (${formatPlace(net)}) is never assigned, so nothing drives it. Assign it.`;
      return { rule: 'hdl/undriven', net, text };
    }
    const places = rivals(net).map(formatPlace);
    if (places.length === 0) return [];
    const text = `${net.name} has ${places.length === 2 ? 'two' : places.length} drivers, at ${places.join(' and ')}. Assign it in one process or statement only.`;
    return { rule: 'hdl/drivers', net, text };
  });
}

/** The first assignment of each driver that shares a bit with another. */
function rivals({ drives }: Net): Drive[] {
  const clash = ({ driver, bits }: Drive, { driver: other, bits: theirs }: Drive): boolean =>
    driver !== other && !!bits && !!theirs && bits[0] <= theirs[1] && theirs[0] <= bits[1];
  // One Z makes the whole process a tri-state driver, and those may share a net.
  const unsure = new Set(drives.filter(({ bits }) => !bits).map(({ driver }) => driver));
  const sure = drives.filter(({ driver }) => !unsure.has(driver));
  return sure
    .filter((drive) => sure.some((other) => clash(drive, other)))
    .filter((drive, at, all) => all.findIndex(({ driver }) => driver === drive.driver) === at)
    .sort((a, b) => a.line - b.line);
}

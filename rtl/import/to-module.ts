import type { Expr, Signal } from '../language/expr.js';
import { toLabels } from '../language/labels.js';
import type { Update } from '../language/netlist.js';
import { ImportError, type Net, type Synthesised } from './cells.js';
import type { Imported, ImportOptions } from './imported.js';
import { playCycle } from './lower/cycle.js';
import { described, Draft } from './lower/draft.js';
import { liveState } from './lower/live.js';
import { toMachine, type Machine } from './lower/machine.js';
import { signalsOf } from './lower/ports.js';
import { nth } from './words/fold.js';
import { limbs } from './words/vectors.js';

/** Makes a netlist that does, cycle by cycle, what the design does. Throws an ImportError if none can. */
export function toModule(design: Synthesised, options: ImportOptions): Imported {
  try {
    return assemble(design.name, toMachine(design, options, true), options);
  } catch (error) {
    // The trouble may lie in logic that no output depends on.
    if (!(error instanceof ImportError) || error.kind === 'drivers') throw error;
    return assemble(design.name, toMachine(design, options, false), options);
  }
}

function assemble(name: string, machine: Machine, options: ImportOptions): Imported {
  const { outside, values } = machine;
  const { w, undefined: blanks } = values;
  const { early, seen, end, plain } = playCycle(machine, options.derivedClocks ?? false);
  const draft = new Draft(w, outside);
  const zeroed = w.rewriter((node, copy) =>
    blanks.causes.has(node) ? w.constant(0, node.width) : copy,
  );
  const unknown = options.powerUp === 'zero' ? 0 : 'unknown';
  const unknownAtPowerUp: Signal[] = [];

  const outputs = machine.outputs.flatMap(({ port, value }) => {
    const source =
      machine.named.find(({ net }) => net.path === port.path)?.net.source ?? port.source;
    const words = limbs(w, value);
    const signals = signalsOf(outside.nameOf(port), value.length, (part, width) =>
      draft.declare([part], width, source),
    );
    return signals.map((signal, at) => ({ signal, value: nth(words, at) }));
  });
  const byPath = new Map(
    [outside.reset, ...outside.inputs, ...outputs.map(({ signal }) => signal)].map((signal) => [
      signal.path.join('.'),
      signal,
    ]),
  );
  const wires: { signal: Signal; value: Expr }[] = [];
  for (const { net, value } of machine.named.toSorted(
    (a, b) => a.net.path.length - b.net.path.length,
  )) {
    const path = net.path.join('.');
    if (value === outside.clock) continue;
    const signal = byPath.get(path) ?? draft.declare(net.path, value.width, net.source);
    if (!byPath.has(path)) wires.push({ signal, value });
    if (net.labels) signal.labels = toLabels(net.labels);
    byPath.set(path, signal);
  }
  const shown = new Map(
    [...wires, ...outputs].map(({ signal, value }) => [signal, seen.valueOf(value)]),
  );
  const sinks = new Map<Expr, Expr[]>();
  const live = liveState(
    machine,
    outputs.map(({ value }) => value),
  );
  const signalOf = (net?: Net): Signal | undefined => net && byPath.get(net.path.join('.'));

  for (const flop of machine.flops) {
    const { stored, source } = flop;
    const named = signalOf(flop.net);
    const isShown = named !== undefined && shown.get(named) === stored;
    const path = flop.net?.path ?? flop.name.split('.');
    const target = isShown
      ? named
      : draft.declare(path.with(-1, `${nth(path, -1)}_stored`), stored.width, source);
    shown.delete(target);
    target.labels = named?.labels;
    draft.own(stored, target);
    const whole = end.valueOf(stored);
    const isGuarded =
      plain.has(flop) && whole.op === 'select' && whole.args[0] === flop.forces[0]?.when;
    const next = isGuarded ? nth(whole.args, 1) : whole;
    sinks.set(stored, [whole]);
    const resetValue = plain.has(flop) ? flop.forces[0]?.value.param : undefined;
    if (flop.initial === undefined && !plain.has(flop) && live.has(stored))
      unknownAtPowerUp.push(target);
    const updates = [asUpdate(zeroed(next), stored)];
    draft.add({
      kind: 'register',
      part: 'register',
      target,
      resetValue,
      initial: flop.initial ?? unknown,
      updates,
      ...described(target),
    });
  }
  for (const { stored, path, source, depth, initial } of machine.banks) {
    const target = draft.declare(path, stored.width, source);
    const ports = (end.written.get(stored) ?? []).toReversed();
    draft.own(stored, target);
    sinks.set(
      stored,
      ports.flatMap(({ when, address, value }) =>
        [address, value].map((part) => w.mux(when, part, w.constant(0, part.width))).concat(when),
      ),
    );
    if (!initial && live.has(stored)) unknownAtPowerUp.push(target);
    const writes = ports.map(({ when, address, value }) => ({
      when: zeroed(when),
      address: zeroed(address),
      value: zeroed(value),
    }));
    draft.add({
      kind: 'memory',
      target,
      depth,
      initial: initial ?? (unknown || []),
      writes,
      ...described(target),
    });
  }
  for (const [signal, value] of shown) draft.assign(signal, zeroed(value));

  const watched = [
    ...outputs.map(({ value }) => seen.valueOf(value)),
    ...[...live].flatMap((stored) => sinks.get(stored) ?? []),
  ];
  const causes = new Set(watched.flatMap((sink) => [...blanks.causesOf(sink)]));
  const assumptions = [...causes].flatMap((cause) => {
    const when = zeroed(blanks.selected(cause, watched));
    return when === w.zero
      ? []
      : {
          ...cause,
          selected: draft.assign(draft.declare([`${cause.kind}_selected`], 1, cause.source), when),
        };
  });
  const midCycle = outputs
    .filter(({ value }) => early.valueOf(value) !== seen.valueOf(value))
    .map(({ signal }) => signal);
  const module = draft.finish(
    name,
    outputs.map(({ signal }) => signal),
  );
  return { module, assumptions, unknownAtPowerUp, midCycle, places: draft.places };
}

function asUpdate(next: Expr, stored: Expr): Update {
  const [when, low, high] = next.args;
  return next.op === 'select' && when?.width === 1 && low === stored && high
    ? { when, value: high }
    : { value: next };
}

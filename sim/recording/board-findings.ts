import { BACKLIGHT } from './backlight.js';
import type { Plan } from './plan.js';
import type { Pass } from './replay.js';

/** Findings about a board on which faultless words would still show nothing. */
export function reportBoard({ definition, pins, start }: Plan, pass: Pass): void {
  const { findings, endPs, backlight } = pass;
  const firstWordPs = start.words[0]?.timePs ?? endPs;
  const named = findings.list().find(({ rule }) => rule.endsWith('/undefined'))?.signal;
  // An optional pin with no role is an output of the chip, which a bench may leave open.
  const undriven = definition.pins
    .filter(({ name, idle, role }) => pins.has(name) && (idle === undefined || role))
    .filter(({ name, drives }) => name !== named && Number(drives) & pass.undriven)
    .map(({ name }) => name);
  if (backlight === 'undriven') undriven.push(BACKLIGHT.name);
  if (undriven.length > 0) {
    findings.report('check/undriven', 'error', firstWordPs, () => ({
      text: `got no level (U, X or Z) on ${undriven.join(', ')}, expected 0 or 1: an open input can take either. Drive every pin of the panel, even one that never changes.`,
      signal: undriven.find((name) => pins.has(name)),
    }));
  }
  if (backlight === 'off') {
    findings.report('check/backlight-off', 'warning', endPs, () => ({
      text: `got ${BACKLIGHT.name} low at the end, expected it high: with no backlight the picture would not be seen. Drive it high, unless your module's is active low.`,
    }));
  }
  if (start.neverInitialised) {
    findings.report('check/never-initialised', 'error', firstWordPs, () => ({
      text: 'got words after power-on with no reset pulse and no initialisation, expected both first: a real panel would stay asleep. Reset and initialise it before drawing.',
      signal: definition.pins.find(({ role }) => role === 'reset')?.name,
    }));
  }
}

import { withCommas } from '../../waves/wording.js';
import { BUSES } from '../chips/index.js';
import { formatFrequency } from '../clock.js';
import { plural } from '../format.js';
import type { InnerController } from './backend.js';
import type { BoardPlan } from './plan.js';
import { restLevel, type Reset } from './resets.js';
import { describeBits, plainName } from './wiring/ports.js';
import { panelPinsOf } from './wiring/search.js';
import type { Part } from './wiring/wiring.js';

const EVIDENCE: Readonly<Record<Reset['evidence'], string>> = {
  trial: 'found by trial',
  given: 'as given',
  guess: 'a guess',
};

/** What was taken for what, in sentences. */
export function describeBoard(
  plan: BoardPlan,
  rate: { readonly baud: number; readonly how: string } | undefined,
  controllers: readonly InnerController[],
): string[] {
  const { project, wiring, resets, periodPs, machine } = plan;
  const { clock, keys, switches, leds, digits, serialIn, serialOut, panel } = wiring;
  const level = (high: number): string => (high ? 'high' : 'low');
  const pins = panelPinsOf(wiring.bus);
  const absent = pins.filter(({ name }) => !panel.has(name));
  const known = new Set([serialIn, ...[...keys, ...switches, ...resets].map(({ bit }) => bit)]);
  const spare = wiring.inputs.filter((bit) => !known.has(bit) && machine.reads?.(bit) !== false);
  const held = (at: number): string =>
    describeBits(spare.filter((bit) => restLevel(wiring, bit) === at));
  const facts = (...pairs: readonly (readonly [string, string | undefined])[]): string =>
    pairs.flatMap(([what, text]) => (text ? `${what}: ${text}.` : [])).join(' ');
  return [
    ...project.decisions,
    ...machine.decisions,
    facts(
      ['Clock', `${clock.name}, at ${formatFrequency(1e12 / periodPs / project.cyclesPerClock)}`],
      [
        'Reset',
        resets
          .map(
            ({ bit, active, evidence }) =>
              `${bit.name}, active ${level(active)} (${EVIDENCE[evidence]})`,
          )
          .join(' and ') || 'none found, so the design starts as the FPGA powers up',
      ],
    ),
    facts(
      ['Keys', describeParts(keys)],
      ['Switches', describeParts(switches)],
      ['LEDs', describeParts(leds)],
      [
        'Digits',
        digits
          .toReversed()
          .map(({ name }) => name)
          .join(', '),
      ],
    ),
    facts(
      [
        'Serial input',
        serialIn &&
          `${serialIn.name}${rate ? `, at ${withCommas(rate.baud)} baud (${rate.how})` : ''}`,
      ],
      ['Serial output', serialOut?.name],
      ['Held low', held(0)],
      ['Held high', held(1)],
    ),
    facts(
      [
        wiring.bus === '8080-16' ? 'Panel' : `Panel, on ${BUSES[wiring.bus]}`,
        pins
          .flatMap(({ name }) =>
            panel.has(name) ? `${name}=${describeBits(panel.get(name) ?? [])}` : [],
          )
          .join(', '),
      ],
      [
        'Not among the ports',
        absent
          .map(({ name }) => `${name} (taken as ${level(Number(name !== 'LCD_CS_N'))})`)
          .join(', '),
      ],
    ),
    ...controllers.map(({ instance, operations, unchecked }) =>
      unchecked === undefined
        ? `LCD_CTRL's contract was checked on ${instance}, in ${plural(operations, 'operation')}.`
        : `LCD_CTRL's contract was not checked on ${instance}. ${unchecked}`,
    ),
  ].filter((sentence) => sentence !== '');
}

/** `KEY[3:0]`, or `KEY1=fire, KEY2=jump` where the design has other names than the board. */
function describeParts(parts: readonly Part[]): string {
  const isOwn = parts.every(({ name, bit }) => plainName(name) === plainName(bit.name));
  if (isOwn) return describeBits(parts.map(({ bit }) => bit));
  return parts.map(({ name, bit }) => `${name}=${bit.name}`).join(', ');
}

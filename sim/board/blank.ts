import { formatTime } from '../../waves/time.js';
import { RESET_N } from '../chips/index.js';
import { Findings, type Finding } from '../findings.js';
import { plural } from '../format.js';
import { formatPlace } from '../input-error.js';
import { BACKLIGHT, BLANK_CAUSES } from '../recording/index.js';
import type { Backend } from './backend.js';
import type { Board } from './board.js';
import { KEY_PINS } from './wiring/de1-soc.js';
import { describeBits } from './wiring/ports.js';

const MOST_STATES = 12;

/** Why the screen shows nothing now, if it does, and what each FSM is waiting in. */
export function blankFindings(board: Board, backend: Backend): Finding[] {
  const { peripherals, plan, timePs } = board;
  const findings = new Findings((atPs) => ({ cycle: atPs / plan.periodPs }));
  const report = (rule: string, text: string, signal?: string): void =>
    findings.report(rule, 'error', timePs, () => ({
      text: `${text}${describeStates(board)}`,
      signal,
    }));

  const undriven = [...plan.wiring.panel].flatMap(([pin, bits]) => {
    const open = bits.filter((bit) => backend.read(bit) === undefined);
    return open.length > 0 ? [{ pin, name: describeBits(open) }] : [];
  });
  if (undriven.length > 0) {
    report(
      'board/undriven',
      BLANK_CAUSES.undriven(undriven.map(({ name }) => name)),
      undriven[0]?.pin,
    );
  }
  if (!peripherals.backlight.isOnAt(timePs)) {
    report('board/backlight-off', BLANK_CAUSES.backlightOff, BACKLIGHT.name);
  }
  const cause = panelCause(board);
  // With an open pin the panel's state is only a consequence. A blank screen always has an error.
  if (cause && undriven.length === 0) report(...cause);
  const missing = (plan.project.missingTables ?? []).map(
    ({ name, place }) => `${name} (${formatPlace(place)})`,
  );
  if (missing.length > 0) {
    const isBlank = hasOneColour(board);
    findings.report('board/memory-file', isBlank ? 'error' : 'warning', 0, () => ({
      text: `got no file ${missing.join(' or ')}, expected a memory's contents: it holds zeros, as Quartus would leave it${isBlank ? ', and the screen is blank' : ''}. Put the file in the project's folder.`,
    }));
  }
  for (const { bit, active } of plan.resets) {
    if (active === 0 || !KEY_PINS.includes(bit.pin ?? '')) continue;
    findings.report('board/reset-on-key', 'warning', 0, () => ({
      text: `got the active-high reset ${bit.name} on pin ${bit.pin ?? ''}, expected it active low: on a DE1-SoC that is a key, which is high until it is pressed, so the design would stay in reset. Invert it.`,
      signal: bit.name,
    }));
  }
  return findings.list();
}

/** Whether all that was drawn, if anything, is alike. */
function hasOneColour(board: Board): boolean {
  const { width, height } = board.screen();
  let first: number | undefined;
  for (let at = 0; at < width * height; at++) {
    const colour = board.pixel(at % width, Math.floor(at / width));
    first ??= colour;
    if (colour !== undefined && colour !== first) return false;
  }
  return true;
}

function panelCause({
  peripherals,
  plan,
  timePs,
}: Board): [rule: string, text: string] | undefined {
  const { panel, control } = peripherals;
  const { hasWoken, awake, displayOn, hasPixels } = panel.progress;
  const never = 'board/never-initialised';
  if (!(control & RESET_N)) {
    return [
      never,
      'got LCD_RESET_N low at the end, expected it high: the panel is held in reset. Release it, and see that the design itself is out of reset.',
    ];
  }
  if (panel.words === 0) {
    return [
      never,
      `got no word on the bus in ${formatTime(timePs)}, expected the panel's initialisation: it was never initialised. See that the module which sets it up is connected, clocked and out of reset.`,
    ];
  }
  if (!hasWoken) {
    return [
      never,
      `got ${plural(panel.words, 'word')} but no command 11 (sleep out), expected an initialisation: the panel was never initialised, and stays asleep. Initialise it before drawing.`,
    ];
  }
  if (!awake || !displayOn) {
    return [
      'board/display-off',
      `got a panel left ${awake ? 'switched off' : 'asleep'}, expected it to show its picture. Send command ${awake ? '29 (display on)' : '11 (sleep out)'}.`,
    ];
  }
  if (hasPixels) return undefined;
  const { keys, switches, serialIn } = plan.wiring;
  const ways = [
    keys.length > 0 && '--press',
    switches.length > 0 && '--switch',
    serialIn && '--send',
  ];
  const flags = ways.filter((way) => typeof way === 'string');
  const advice =
    flags.length > 0
      ? `If it waits for an input, give it with ${flags.join(' or ')}.`
      : 'If it waits for longer, add --for.';
  return [
    'board/nothing-drawn',
    `got no pixel in ${formatTime(timePs)}, expected a picture: the panel is ready, but nothing was drawn. ${advice}`,
  ];
}

function describeStates(board: Board): string {
  const states = board.states().map(({ name, state }) => `${name} is in ${state}`);
  const more = states.length > MOST_STATES ? `, and ${states.length - MOST_STATES} more` : '';
  return states.length > 0 ? ` The FSMs: ${states.slice(0, MOST_STATES).join(', ')}${more}.` : '';
}

import { LEVEL, WORD_CLOCKS } from '../contract/index.js';
import type { Findings } from '../findings.js';

const MOVES = { r: 'LCD_RS', v: 'LCD_DATA' } as const;
/** Each has its letter in the protocol, the level at which it is active, and the rule on its length. */
const PULSES = [
  { port: 'LCD_WR_N', letter: 'm', active: 0, rule: 'contract/strobe-shape' },
  { port: 'LCD_CS_N', letter: 's', active: 0, rule: 'contract/strobe-shape' },
  { port: 'DONE_CURSOR', letter: 'p', active: 1, rule: 'contract/done' },
  { port: 'DONE_COLOUR', letter: 'q', active: 1, rule: 'contract/done' },
] as const;
type Pulse = (typeof PULSES)[number];

/**
 * The contract sees one level a cycle, and would miss an output that is gated with the clock or
 * follows its falling edge. A design whose whole bus follows that edge is right, only later.
 */
export class HalfCycles {
  /** How long each of PULSES has been active. NaN if it began where it is not judged. */
  private readonly halves = PULSES.map(() => 0);
  /** The halves for which the present word must still stand, and what it is. */
  private wordHalves = 0;
  private word = { LCD_RS: 0, LCD_DATA: 0 };

  constructor(
    private readonly levels: Int32Array,
    private readonly findings: Findings,
  ) {}

  /**
   * `moved` has the protocol's letter for each output that changed in the middle of the first cycle.
   * Gives the ports that pulsed in its first half alone, which the level at its end does not show.
   */
  watch(moved: string, cycles: number, timePs: number): Pulse['port'][] {
    const { levels, halves } = this;
    const isActive = ({ port, active }: Pulse): boolean => levels[LEVEL[port]] === active;
    if (levels[LEVEL.RESET_L] === 0 || levels[LEVEL.CONTROL_UNDEFINED] === 1) {
      PULSES.forEach((pulse, at) => (halves[at] = isActive(pulse) ? NaN : 0));
      this.wordHalves = 0;
      return [];
    }
    const wasActive = (pulse: Pulse): boolean => isActive(pulse) !== moved.includes(pulse.letter);
    const unseen = PULSES.filter(
      (pulse, at) => halves[at] === 0 && wasActive(pulse) && !isActive(pulse),
    );
    if (moved.includes('s') !== moved.includes('m')) {
      this.report(
        'contract/strobe-shape',
        'LCD_CS_N',
        timePs,
        'got LCD_CS_N and LCD_WR_N apart for half a clock, expected them low together. Drive both from the same clock edge, and gate neither with CLK.',
      );
    }
    const [write] = PULSES;
    this.takeHalf(wasActive, timePs);
    if (this.wordHalves > 0 && (wasActive(write) || !isActive(write)))
      this.watchWord(moved, timePs);
    this.wordHalves--;
    this.takeHalf(isActive, timePs);
    this.wordHalves = Math.max(0, this.wordHalves - (2 * cycles - 1));
    return unseen.map(({ port }) => port);
  }

  private takeHalf(isActive: (pulse: Pulse) => boolean, timePs: number): void {
    const { levels, halves } = this;
    if (isActive(PULSES[0]) && halves[0] === 0) {
      this.wordHalves = 2 * WORD_CLOCKS;
      this.word = { LCD_RS: levels[LEVEL.LCD_RS] ?? 0, LCD_DATA: levels[LEVEL.LCD_DATA] ?? 0 };
    }
    PULSES.forEach((pulse, at) => {
      const length = halves[at] ?? 0;
      halves[at] = isActive(pulse) ? length + 1 : 0;
      if (isActive(pulse) || length % 2 !== 1) return;
      this.report(
        pulse.rule,
        pulse.port,
        timePs,
        `got ${pulse.port} ${pulse.active ? 'high' : 'low'} for ${length === 1 ? 'half a clock' : `${length / 2} clocks`}, expected one whole clock. Is it gated with CLK?`,
      );
    });
  }

  /** In a word's last half, an output that has not moved since then shows what it was. */
  private watchWord(moved: string, timePs: number): void {
    for (const [letter, port] of Object.entries(MOVES)) {
      const hasMoved = moved.includes(letter);
      const isUnstable =
        this.wordHalves > 1 ? hasMoved : !hasMoved && this.levels[LEVEL[port]] !== this.word[port];
      if (!isUnstable) continue;
      this.report(
        'contract/bus-stable',
        port,
        timePs,
        `got ${port} changing on the other clock edge than the strobe, inside a word, expected it to hold still for four clocks. Drive the whole bus from one edge of CLK.`,
      );
    }
  }

  private report(rule: string, signal: string, timePs: number, text: string): void {
    this.findings.report(rule, 'error', timePs, () => ({ text, signal }));
  }
}

import { LEVEL } from '../contract/port-monitor.js';
import { WORD_CLOCKS } from '../contract/rules.js';
import type { Findings } from '../findings.js';

const MOVES = { r: 'LCD_RS', v: 'LCD_DATA' } as const;

/**
 * The contract sees one level a cycle, and would miss an output that is gated with the clock or
 * follows its falling edge. A design whose whole bus follows that edge is right, only later.
 */
export class HalfCycles {
  private lowHalves = 0;
  /** The halves for which the present word must still stand, and what it is. */
  private wordHalves = 0;
  private word = { LCD_RS: 0, LCD_DATA: 0 };

  constructor(
    private readonly levels: Int32Array,
    private readonly findings: Findings,
  ) {}

  /** `moved` has the protocol's letter for each output that changed in the middle of the first cycle. */
  watch(moved: string, cycles: number, timePs: number): void {
    const { levels } = this;
    if (levels[LEVEL.RESET_L] === 0 || levels[LEVEL.CONTROL_UNDEFINED] === 1) {
      this.lowHalves = this.wordHalves = 0;
      return;
    }
    const late = levels[LEVEL.LCD_WR_N] ?? 1;
    const early = moved.includes('m') ? 1 - late : late;
    this.takeStrobe(early, timePs);
    if (this.wordHalves > 0 && !(early === 1 && late === 0)) this.watchWord(moved, timePs);
    this.wordHalves--;
    this.takeStrobe(late, timePs);
    this.wordHalves = Math.max(0, this.wordHalves - (2 * cycles - 1));
    if (moved.includes('s') !== moved.includes('m')) {
      this.report(
        'contract/strobe-shape',
        'LCD_CS_N',
        timePs,
        'got LCD_CS_N and LCD_WR_N apart for half a clock, expected them low together. Drive both from the same clock edge.',
      );
    }
  }

  private takeStrobe(level: number, timePs: number): void {
    if (level === 1 && this.lowHalves % 2 === 1) {
      this.report(
        'contract/strobe-shape',
        'LCD_WR_N',
        timePs,
        `got LCD_WR_N low for ${this.lowHalves / 2} clocks, expected one whole clock. Is it gated with CLK?`,
      );
    }
    if (level === 0 && this.lowHalves === 0) {
      this.wordHalves = 2 * WORD_CLOCKS;
      this.word = {
        LCD_RS: this.levels[LEVEL.LCD_RS] ?? 0,
        LCD_DATA: this.levels[LEVEL.LCD_DATA] ?? 0,
      };
    }
    this.lowHalves = level === 0 ? this.lowHalves + 1 : 0;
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

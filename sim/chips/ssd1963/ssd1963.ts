import { Findings } from '../../findings.js';
import type { Picture } from '../../picture.js';
import type { Point } from '../chip.js';
import { optionsOf, periodOption, timeOption, type ChipOptions } from '../options.js';
import { PinChip } from '../pin-chip.js';
import { NS } from '../timing/table.js';
import { commandName } from './commands.js';
import { Decoder } from './decoder.js';
import { renderGlass } from './glass.js';
import { OPTIONS, referenceHzOf } from './options.js';
import { CS_N, DC, IDLE, PINS, RD_N, RESET_N, WR_N } from './pins.js';
import type { PixelPort } from './pixel-port.js';
import type { Clocks } from './pll.js';
import { RULES, type RuleId } from './rules.js';
import { ON_REFERENCE, OUTPUT_NS, SLOW_CYCLE, TIMING, WAS_READ, WROTE } from './timing-table.js';

const STROBES = WR_N | RD_N;

/** An SSD1963 on an 8080 bus of 8 to 24 bits. The panel has the size that B0 gives it. */
export class Ssd1963 extends PinChip<RuleId> {
  private readonly decoder: Decoder;
  /** The strobes that were low when the chip was deselected, and have not risen since. */
  private cut = 0;
  private cutPs = 0;
  /** Both strobes have been low during the present reset. */
  private dipped = false;
  /** The whole bus at the last command, to tell lines that are tied from lines in use. */
  private commandWord = 0;

  constructor(findings: Findings = new Findings(), given: ChipOptions = {}) {
    super({ timing: TIMING, pins: PINS, idle: IDLE, rules: RULES }, findings);
    const options = optionsOf({ name: TIMING.chip, options: OPTIONS }, given);
    this.decoder = new Decoder(referenceHzOf(options), this.reporter);
    this.checker.setLimit('twc', timeOption(options, 'twc'));
    this.checker.setLimit(SLOW_CYCLE, 2 * periodOption(options, 'reference'));
    this.mode = ON_REFERENCE;
  }

  get pointer(): Point | undefined {
    return this.decoder.memory.pointer;
  }

  /** The system clock, the pixel clock and the frame rate that the settings give. */
  get clocks(): Clocks {
    return this.decoder.pll.clocks;
  }

  override assume(timePs: number, control: number, data: number): void {
    super.assume(timePs, control, data);
    this.decoder.isFormatAssumed = this.words > 0;
  }

  awaitCommand(): void {
    this.decoder.awaitCommand();
  }

  /** @internal */
  inferCauses(): void {
    this.decoder.inferCauses();
  }

  finish(timePs: number): void {
    const { memory, registers } = this.decoder;
    this.checker.clock[0] = timePs;
    this.decoder.finish();
    if (memory.hasPixels && !registers.isShowing) this.reporter.report('not-shown');
  }

  screen(): Picture {
    const { memory, registers } = this.decoder;
    const isLit = registers.isShowing && (this.before.control & RESET_N) !== 0;
    return renderGlass(memory.cells, registers, isLit);
  }

  protected change(): void {
    const before = this.before.control;
    const after = this.after.control;
    if (this.unknown.any) this.checkDefined(before, after);
    if (!(before & RESET_N)) {
      this.followReset(before);
      return;
    }
    if (this.fell(CS_N)) this.mode &= ON_REFERENCE;
    const ended = ~before & after & STROBES;
    if (ended) this.endStrobes(before & CS_N ? this.rescue(ended) : ended);
    this.cut &= ~after;
    if (this.rose(CS_N) && ~before & ~after & STROBES) {
      this.cut = ~before & ~after & STROBES;
      this.cutPs = this.nowPs;
    }
    if ((after & (CS_N | RD_N | RESET_N)) !== RESET_N) return;
    if (before & (CS_N | RD_N))
      this.beginRead(this.decoder.read((after & DC) !== 0), OUTPUT_NS.access * NS);
    if (!(after & WR_N) && before & (CS_N | STROBES)) this.reporter.report('both-strobes');
  }

  private checkDefined(before: number, after: number): void {
    const { unknown } = this;
    if (!(before & RESET_N)) return;
    if (this.rose(STROBES)) unknown.sampleControl(CS_N);
    if (!(before & CS_N) && ~before & STROBES) unknown.sampleControl(DC);
    unknown.watchControl(after & CS_N ? RESET_N : RESET_N | STROBES);
  }

  private followReset(before: number): void {
    this.dipped ||= (before & STROBES) === 0;
    if (this.rose(STROBES) && !(before & CS_N) && !this.dipped) this.reporter.report('in-reset');
    if (!this.rose(RESET_N)) return;
    this.decoder.reset();
    this.mode = ON_REFERENCE;
    this.dipped = false;
    this.cut = 0;
  }

  /** Of strobes that rise with the chip deselected, gives those that may have been in time. */
  private rescue(ended: number): number {
    const cut = ended & this.cut;
    if (cut === 0) return 0;
    const stepPs = this.checker.resolutionPs;
    if (stepPs < Infinity && this.nowPs - this.cutPs <= stepPs && stepPs > 0) {
      this.reporter.report('strobe-doubtful');
      return cut;
    }
    this.reporter.report(cut & WR_N ? 'write-lost' : 'read-lost');
    if (cut & RD_N) this.abandonRead();
    return 0;
  }

  private endStrobes(strobes: number): void {
    if (strobes === 0) return;
    if (strobes & RD_N) this.endRead(OUTPUT_NS.hold * NS);
    if (strobes & WR_N) {
      const { port } = this.decoder;
      const isData = (this.before.control & DC) !== 0;
      if (isData && port && !port.isRead) this.writePixels(port, this.before.data);
      else this.writeByte(isData, this.before.data);
    }
    this.mode = (strobes & WR_N ? WROTE : WAS_READ) | (this.decoder.pll.inUse ? 0 : ON_REFERENCE);
  }

  private writeByte(isData: boolean, word: number): void {
    const { decoder } = this;
    this.unknown.sampleData(0xff);
    if (isData) {
      this.announce('parameter', word, () => decoder.parameterName);
      decoder.parameter(word & 0xff);
    } else {
      this.announce('command', word, () => commandName(word & 0xff));
      this.commandWord = word;
      decoder.command(word & 0xff);
    }
  }

  private writePixels(port: PixelPort, word: number): void {
    const { memory, isFormatAssumed } = this.decoder;
    this.unknown.sampleData(port.lines);
    this.announce('pixel', word, () => port.wordName);
    if (isFormatAssumed && (word ^ this.commandWord) & ~port.lines)
      this.reporter.report('assumed-format', word, Math.log2(port.lines + 1));
    const colour = port.take(word);
    if (colour === undefined) return;
    const place = this.onPixel && memory.pointer;
    memory.write(colour);
    if (place) this.onPixel?.(this.nowPs, place.x, place.y);
  }
}

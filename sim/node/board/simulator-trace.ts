import { VcdWriter } from '../../../waves/vcd-writer.js';
import { tapsOf, type Project, type Wiring } from '../../board/index.js';
import { SimulatorRun } from './simulator-run.js';

/** Dumps the panel's pins and the serial output, which are all that the bench follows. */
export class SimulatorTrace extends SimulatorRun {
  private readonly writer: VcdWriter;
  /** For each signal of the dump, its places in the tapped word, the highest bit first. */
  private readonly places: readonly number[][];

  constructor(project: Project, wiring: Wiring, periodPs: number, write: (chunk: string) => void) {
    super(project, wiring, periodPs);
    const { panel, serialOut } = wiring;
    const taps = tapsOf(wiring);
    // `check` needs a chip select, even where the design has none.
    const lanes = new Map([['LCD_CS_N', [0]]]);
    for (const [name, bits] of panel)
      lanes.set(name, bits.map((bit) => taps.indexOf(bit)).reverse());
    if (serialOut) lanes.set(serialOut.name, [taps.indexOf(serialOut)]);
    const signals = [...lanes].map(([name, { length: width }]) => ({ name, width }));
    this.places = [...lanes.values()];
    this.writer = new VcdWriter(signals, write, { scope: project.top.name });
  }

  override close(): void {
    super.close();
    this.writer.finish(this.cycle * this.periodPs);
  }

  protected change(timePs: number, levels: string): void {
    this.places.forEach((places, lane) =>
      this.writer.change(timePs, lane, places.map((at) => levels[at]).join('')),
    );
  }

  protected answered(): void {
    // The first run has made the findings.
  }
}

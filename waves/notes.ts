import type { Arrow, Mark } from './annotations.js';
import type { Column, Note } from './diagram-model.js';
import { countUpTo } from './levels.js';
import { formatTime } from './time.js';
import { printable } from './wording.js';

/** Turns arrows and marks, which are in time, into notes, which are in columns. */
export class NoteMaker {
  private readonly edges: readonly number[];

  /** `laneNames` has the name of the signal on each lane. */
  constructor(
    columns: readonly Column[],
    private readonly laneNames: readonly (string | undefined)[],
  ) {
    this.edges = [...columns.map(({ startPs }) => startPs), columns.at(-1)?.endPs ?? 0];
  }

  /** An arrow is drawn only when its signal and both its ends are in view. */
  arrows(arrows: readonly Arrow[]): Note[] {
    return arrows.flatMap(({ signal, fromPs, toPs }) => {
      const [from, to, lane] = [this.edgeAt(fromPs), this.edgeAt(toPs), this.laneOf(signal)];
      if (from === undefined || to === undefined || from >= to || lane === undefined) return [];
      return [{ from, to, lane, label: formatTime(toPs - fromPs) }];
    });
  }

  /** Marks of one interval on one signal share a note. */
  marks(marks: readonly Mark[]): Note[] {
    const places = new Map<string, Mark>();
    for (const mark of marks) {
      const place = `${mark.timePs} ${mark.sincePs ?? ''} ${mark.signal ?? ''}`;
      const earlier = places.get(place);
      places.set(place, earlier ? { ...mark, label: `${earlier.label}, ${mark.label}` } : mark);
    }
    return [...places.values()].flatMap(({ label, timePs, sincePs, signal }) => {
      const to = this.edgeAt(timePs);
      if (to === undefined) return [];
      const lane = this.laneOf(signal);
      const where = signal !== undefined && lane === undefined ? ` on ${signal}` : '';
      const length = sincePs === undefined ? '' : `: ${formatTime(timePs - sincePs)}`;
      return {
        from: Math.min(to, this.edgeAt(sincePs ?? timePs) ?? to),
        to,
        label: printable(label + where + length, 120),
        ...(lane !== undefined && { lane }),
      };
    });
  }

  private edgeAt(timePs: number): number | undefined {
    const edge = countUpTo(this.edges, timePs) - 1;
    return edge < 0 || timePs > (this.edges.at(-1) ?? 0) ? undefined : edge;
  }

  private laneOf(signal: string | undefined): number | undefined {
    const lane = signal === undefined ? -1 : this.laneNames.indexOf(signal);
    return lane < 0 ? undefined : lane;
  }
}

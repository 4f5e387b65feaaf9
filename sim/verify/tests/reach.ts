import { withCommas } from '../../../waves/wording.js';
import { plural } from '../../format.js';
import { TOP_COUNT } from './boundaries.js';
import type { Campaign } from './campaign.js';
import { ALL_COLOURS, ALL_POSITIONS, ENDURANCE, type Endurance } from './endurance.js';

/** How far the long cases got. Each figure is of one case, with no reset in it. */
export interface Reach {
  /** Different values of (XCOL, YROW), and of RGB, in the sweep. */
  readonly positions: number;
  readonly colours: number;
  /** Mixed operations in the soak. */
  readonly operations: number;
  /** In the longest draws, one after another. */
  readonly pixels: number;
  readonly idleCycles: number;
  /** What a full test has and this one had not; empty if nothing. */
  readonly leftOut: readonly string[];
}

/** Each kind is tried small, and then as large as the budget allows. */
export const ENDURANCE_CASES = 2 * Object.keys(ENDURANCE).length;

/** A budget below this would not even pay for the first try. */
const LEAST_EFFORT = 10_000;

/** Runs the long cases within `budget`, which counts cycles and so is the same on any machine. */
export function endure(
  campaign: Campaign,
  { seed, budget, onSkip }: { seed: number; budget: number; onSkip: () => void },
): Reach {
  /** Gives the size that was got through with no error. */
  const attempt = ({ steps }: Endurance, size: number): number => {
    const isOver = (): boolean => campaign.failed || campaign.stopped;
    if (size === 0 || isOver()) {
      onSkip();
      return 0;
    }
    const { run } = campaign.examine(steps(size, seed));
    return run.summary.completed && !isOver() ? size : 0;
  };
  const reached = (kind: Endurance): number => {
    const { examiner } = campaign;
    const [before, allowed] = [examiner.effort, budget * kind.share];
    const pilot = attempt(kind, allowed >= LEAST_EFFORT ? kind.pilot : 0);
    const cost = examiner.effort - before;
    const affordable = pilot && Math.floor((pilot * (allowed - cost)) / cost);
    return (
      attempt(kind, affordable > (kind.least ?? pilot) ? Math.min(kind.size, affordable) : 0) ||
      pilot
    );
  };

  // No design gets this far without the longest single draw.
  const drawn = campaign.failed ? 0 : TOP_COUNT;
  const positions = reached(ENDURANCE.positions);
  const sizes = {
    positions,
    colours: Math.min(positions, ALL_COLOURS),
    operations: reached(ENDURANCE.operations),
    pixels: Math.max(drawn, reached(ENDURANCE.pixels)),
    idleCycles: reached(ENDURANCE.idleCycles),
  };
  return { ...sizes, leftOut: leftOut(sizes) };
}

function leftOut(sizes: Omit<Reach, 'leftOut'>): string[] {
  const some = (tried: number, all: number, what: string): string[] =>
    tried < all ? [`${withCommas(all - tried)} of the ${withCommas(all)} ${what}`] : [];
  return [
    ...some(sizes.positions, ALL_POSITIONS, '(x, y)'),
    ...some(sizes.colours, ALL_COLOURS, 'colours'),
    ...some(sizes.operations, ENDURANCE.operations.size, 'operations of the soak'),
    ...some(sizes.pixels, ENDURANCE.pixels.size, 'pixels on end'),
    ...some(sizes.idleCycles, ENDURANCE.idleCycles.size, 'idle clocks'),
  ];
}

/** One sentence for what was reached, and one for what was not. */
export function describeReach(reach: Reach, failed: boolean): string[] {
  if (failed)
    return reach.leftOut.length > 0
      ? ['The longest tests are left out until the errors are mended.']
      : [];
  const positions =
    reach.positions === ALL_POSITIONS ? 'every (x, y)' : `${withCommas(reach.positions)} (x, y)`;
  const colours = reach.colours === ALL_COLOURS ? 'every colour' : plural(reach.colours, 'colour');
  return [
    `With no reset: ${positions}, ${colours}, ${plural(reach.operations, 'mixed operation')}, ${plural(reach.pixels, 'pixel')}, ${plural(reach.idleCycles, 'idle clock')}.`,
    ...(reach.leftOut.length > 0
      ? [`Left out, to keep to the budget of cycles: ${reach.leftOut.join('; ')}.`]
      : []),
  ];
}

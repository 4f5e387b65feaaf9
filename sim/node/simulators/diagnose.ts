import { LCD_CTRL_PORTS } from '../../../rtl/index.js';
import type { Level } from '../../../waves/trace.js';
import {
  invertedStrobes,
  isHdl,
  simulate,
  survey,
  SURVEY_CYCLES,
  SURVEY_STEPS,
  type Design,
} from '../../run/index.js';
import type { Finding } from '../../findings.js';
import {
  faultsBehind,
  hdlWarning,
  type Diagnosis,
  type Net,
  type WiringFault,
} from '../../cosim/index.js';
import { bareName, type PortName } from '../../port-spellings.js';
import type { Compiled } from './toolchain.js';

const OUTPUTS = Object.keys(LCD_CTRL_PORTS.outputs) as PortName[];
const NAMED_HIGH = /^a?(?:reset|rst)$/;
const NAMED_LOW = /^na?(?:reset|rst)|(?:reset|rst)(?:[lnb]|low|bar)$/;

const isStuck = (design: Design): boolean => isHdl(design) && design.isStuck();

export interface Examination {
  readonly isActiveHigh: boolean;
  /** Says which level resets, and how that is known. */
  readonly decision: string;
  readonly warnings: readonly Finding[];
  readonly diagnosis: Diagnosis;
}

/** Runs the design briefly with each level of reset, and sets what it does beside how it is wired. */
export function examine(
  compiled: Compiled,
  withReset: (isActiveHigh: boolean) => Design,
): Examination {
  const reset = compiled.binding.ports.get('RESET_L')?.name ?? '';
  const surveyWith = (isActiveHigh: boolean): Map<string, Level[]> => {
    const design = withReset(isActiveHigh);
    return isStuck(design) ? new Map<string, Level[]>() : survey(design, OUTPUTS);
  };
  const namedHigh = NAMED_HIGH.test(bareName(reset));
  const [asNamed, inverted] = [surveyWith(namedHigh), surveyWith(!namedHigh)];
  const isInverted = works(inverted) && !works(asNamed);
  const isActiveHigh = namedHigh !== isInverted;
  const evidence =
    works(asNamed) === works(inverted) ? 'going by its name' : 'found by trying both levels';
  const misnamed = hdlWarning(
    'hdl/reset-polarity',
    netOf(compiled, 'RESET_L') ?? compiled.binding.unit,
    `${reset} resets the design when it is high, but its name and the board both say active low: there the design would be held in reset. Reset when it is 0. The rest is judged as if you had.`,
  );
  return {
    isActiveHigh,
    decision: `${reset} is active ${isActiveHigh ? 'high' : 'low'}, ${evidence}.`,
    warnings: isActiveHigh && NAMED_LOW.test(bareName(reset)) ? [misnamed] : [],
    diagnosis: diagnose(compiled, withReset(isActiveHigh), isInverted ? inverted : asNamed),
  };
}

/** A design that is held in reset pulses no strobe, of either polarity. */
function works(surveyed: ReadonlyMap<string, readonly Level[]>): boolean {
  return ['LCD_WR_N', 'LCD_CS_N'].some((strobe) => (surveyed.get(strobe)?.length ?? 0) > 2);
}

function diagnose(
  compiled: Compiled,
  design: Design,
  surveyed: ReadonlyMap<string, readonly Level[]>,
): Diagnosis {
  const causes = new Map<string, WiringFault>();
  const certain: Diagnosis['silent'][number][] = [];
  for (const port of OUTPUTS) {
    const net = netOf(compiled, port);
    // Whatever the wiring seems to say, an output that moves is driven.
    const moves = (surveyed.get(port)?.length ?? 0) > 1;
    const faults = (net ? faultsBehind(net) : []).filter(
      (fault) => fault.rule === 'hdl/drivers' || fault.net !== net || !moves,
    );
    if (faults[0]) causes.set(port, faults[0]);
    for (const fault of faults)
      if (fault.rule === 'hdl/drivers' || fault.net === net) certain.push({ ...fault, port });
  }
  const run =
    certain.length > 0 && !isStuck(design)
      ? simulate(SURVEY_STEPS, { design, lastCycle: SURVEY_CYCLES })
      : undefined;
  const shown = run?.findings.find(({ rule }) => rule === 'contract/undefined')?.signal ?? '';
  const silent = certain.filter(({ net }) => net !== causes.get(shown)?.net);
  return { inverted: invertedStrobes(surveyed), causes, silent };
}

function netOf({ binding, nets }: Compiled, port: PortName): Net | undefined {
  const wanted = binding.ports.get(port)?.name.toLowerCase();
  return nets.find(({ name }) => name.toLowerCase() === wanted);
}

import type { Diagram } from '../../waves/diagram.js';
import type { Recording } from '../../waves/read/recording.js';
import { busNamed, chipNamed, optionsOf, type Chip, type ChipOptions } from '../chips/index.js';
import { allowing, hasErrors, type Finding } from '../findings.js';
import type { Picture } from '../picture.js';
import { parseMap } from '../port-spellings.js';
import { allowedRules } from '../run/index.js';
import { drawCheck, type CheckDiagramOptions } from './check-diagram.js';
import { planOnAnyBus } from './choose-bus.js';
import type { DecodedCommand } from './command-log.js';
import { suggestingChips, variantFor } from './other-chip.js';
import type { Plan } from './plan.js';
import { checkPass, replayChip, type Pass, type ReplayOptions } from './replay.js';
import { summarise, type CheckSummary } from './summary.js';

export interface CheckOptions {
  /** `ili9341` by default. */
  readonly chip?: string;
  readonly chipOptions?: ChipOptions;
  /** Such as `spi4` or `8080-8`. By default it is found from the recording. */
  readonly bus?: string;
  /** Signals by the name of their pin or port, or the text of `--map`. */
  readonly map?: string | Readonly<Record<string, string>>;
  /** Rules that are listed, but do not count. */
  readonly allow?: readonly string[];
  /** Told the share of the file that has been read. It starts again for each pass. */
  readonly onProgress?: (fraction: number) => void;
}

/** Replays a recorded bus into a chip's model, and LCD_CTRL's ports, if any, into the contract. */
export function checkRecording(
  recording: Recording,
  { chip, chipOptions = {}, bus, map = {}, allow, onProgress }: CheckOptions = {},
): Check {
  const allowed = allowedRules(allow);
  const given = typeof map === 'string' ? parseMap(map) : map;
  const definition = variantFor(recording, chipNamed(chip), given);
  const request = {
    recording,
    chip: definition,
    options: optionsOf(definition, chipOptions),
    given,
    bus: bus === undefined ? undefined : busNamed(bus),
    onProgress,
  };
  let plan = suggestingChips(recording, definition, given, () => planOnAnyBus(request));
  let pass = checkPass(plan, onProgress);
  if (pass.stepPs !== plan.stepPs || pass.bouncesPs.size > 0) {
    plan = { ...plan, stepPs: pass.stepPs, bouncesPs: pass.bouncesPs };
    pass = checkPass(plan, onProgress);
  }
  // A dump does not say whether an input that changes at an edge came before it or after.
  if (plan.contract && plan.ports?.mayRace && breaksContract(pass)) {
    const otherPlan = { ...plan, contract: { ...plan.contract, inputsLead: true } };
    const otherPass = checkPass(otherPlan, onProgress);
    if (!breaksContract(otherPass)) return new Check(otherPlan, otherPass, allowed);
  }
  return new Check(plan, pass, allowed);
}

function breaksContract({ findings }: Pass): boolean {
  return findings
    .list()
    .some(({ rule, severity }) => severity === 'error' && rule.startsWith('contract/'));
}

/** A checked recording. It keeps no trace: whatever is asked for is read again. */
export class Check {
  readonly summary: CheckSummary;

  /** @internal */
  constructor(
    /** @internal */
    readonly plan: Plan,
    /** @internal */
    readonly pass: Pass,
    allowed: readonly string[] = [],
  ) {
    const summary = summarise(plan, pass);
    const findings = allowing(summary.findings, allowed);
    this.summary = { ...summary, ok: !hasErrors(findings), findings };
  }

  get ok(): boolean {
    return this.summary.ok;
  }

  get findings(): readonly Finding[] {
    return this.summary.findings;
  }

  /** The first 100,000. */
  get commands(): readonly DecodedCommand[] {
    return this.pass.log.commands;
  }

  screen(): Picture {
    return this.pass.chip.screen();
  }

  diagram(options: CheckDiagramOptions = {}): Diagram {
    const { plan, findings, commands, pass } = this;
    const clock = pass.contract?.clock;
    return drawCheck({ plan, findings, commands, clock, endPs: pass.endPs }, options);
  }

  /** Plays the pins into a new chip, for its words, its pixels or its screen at some time. */
  replay(options: ReplayOptions = {}): Chip {
    return replayChip(this.plan, options);
  }

  toJSON(): CheckSummary {
    return this.summary;
  }
}

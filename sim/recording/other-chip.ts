import type { Recording } from '../../waves/read/recording.js';
import { CHIPS, likelierChip, type ChipDefinition, type PinDefinition } from '../chips/index.js';
import type { Findings } from '../findings.js';
import { bareName } from '../port-spellings.js';
import { MissingPins } from './missing-pins.js';
import { isPlain, wiresFor } from './names.js';
import type { Plan } from './plan.js';

type Given = Readonly<Record<string, string>>;

/** How much a pin that `--map` gives, that is found by its name, or that is missing speaks for a pin-out. */
const WEIGHT = { mapped: 2, named: 1, missing: -1 };
const MOST_SIGNS = 4;
/** Select, strobe, D/C and data, which speak for no chip in particular. */
const PINS_OF_8080 = 4;

/** Of a chip's pin-outs, the one that the names in the recording and in `--map` fit best. */
export function variantFor(
  recording: Recording,
  chip: ChipDefinition,
  given: Given,
): ChipDefinition {
  if (!chip.variants) return chip;
  const fit = ({ pins }: ChipDefinition): number =>
    weigh(recording, pins, given).reduce((sum, weight) => sum + weight, 0);
  return chip.variants.reduce((best, variant) => (fit(variant) > fit(best) ? variant : best), chip);
}

/** Gives what `find` does. If that fails for want of pins, the error names chips that have them all. */
export function suggestingChips<Found>(
  recording: Recording,
  chip: ChipDefinition,
  given: Given,
  find: () => Found,
): Found {
  try {
    return find();
  } catch (error) {
    if (!(error instanceof MissingPins) || hasPins(recording, chip, given)) throw error;
    const others = CHIPS.filter((other) => hasPins(recording, other, {}));
    const flags = others.map(({ name }) => `--chip ${name}`).join(' or ');
    if (flags)
      error.message += ` The pins' names fit another chip than the ${chip.name.toUpperCase()}: try ${flags}.`;
    throw error;
  }
}

/** Says which chip the traffic or the pins fit better, if there is one. */
export function reportOtherChip({ definition, recording, start }: Plan, findings: Findings): void {
  const own = definition.name.toUpperCase();
  const report = (text: string): void =>
    findings.report('check/other-chip', 'warning', start.words[0]?.timePs ?? 0, () => ({ text }));
  const likelier = likelierChip(definition.name, start.words);
  if (likelier) {
    const { name, signs } = likelier;
    const advice = CHIPS.some((chip) => chip.name === name)
      ? `If that is your chip, add --chip ${name}; if not, use the ${own}'s initialisation.`
      : `There is no model of that chip, so the picture and the other findings are an ${own}'s.`;
    report(
      `got commands that fit the ${name.toUpperCase()} (${signs.slice(0, MOST_SIGNS).join(', ')} parameters), expected the ${own}'s. ${advice}`,
    );
    return;
  }
  if (!findings.has(`${definition.name}/unknown-command`)) return;
  const count = ({ pins }: ChipDefinition): number => pins.filter(isNeeded).length;
  const wider = CHIPS.find(
    (chip) =>
      count(chip) > Math.max(count(definition), PINS_OF_8080) && hasPins(recording, chip, {}),
  );
  if (wider)
    report(
      `got unknown commands, and all the pins of the ${wider.name.toUpperCase()}, expected the ${own}'s. If that is your chip, add --chip ${wider.name}.`,
    );
}

const isNeeded = ({ idle }: PinDefinition): boolean => idle === undefined;

function hasPins(recording: Recording, chip: ChipDefinition, given: Given): boolean {
  return [chip, ...(chip.variants ?? []), ...Object.values(chip.buses ?? {})].some(
    ({ pins }) => !weigh(recording, pins, given).includes(WEIGHT.missing),
  );
}

/** A weight for each pin that must be recorded. Its name is bare, or dressed like the data bus's. */
function weigh({ signals }: Recording, pins: readonly PinDefinition[], given: Given): number[] {
  const data = pins.filter(({ drives }) => drives === 'data');
  const families = data.flatMap((pin) => wiresFor(pin, signals)).map(({ family }) => family);
  return pins.filter(isNeeded).map((pin) => {
    if (Object.keys(given).some((key) => pin.spelling.test(bareName(key)))) return WEIGHT.mapped;
    const isNamed = wiresFor(pin, signals).some(
      (wire) => isPlain(wire) || families.includes(wire.family),
    );
    return isNamed ? WEIGHT.named : WEIGHT.missing;
  });
}

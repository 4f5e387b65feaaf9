import { InputError } from '../../input-error.js';
import { bareName } from '../../port-spellings.js';
import { HEADERS, LT24_ON_HEADER } from './de1-soc.js';
import { describeBits, type PortBit } from './ports.js';
import { PANEL_PINS, type Search } from './search.js';

/** By the names that findings use, such as LCD_WR_N. A pin that no port reaches is left out. */
export type PanelPins = ReadonlyMap<string, readonly PortBit[]>;

const NEEDED = ['LCD_WR_N', 'LCD_RS', 'LCD_DATA'];
/** The best evidence first: a board may also have a character display, whose ports begin with LCD. */
const OWNERS = [/^.*lt24/i, /^.*?(?:lcd|tft|ili9341|display|disp|screen|panel)/i, /^/];

export function findPanel(search: Search, top: string): PanelPins {
  const found = new Map<string, readonly PortBit[]>();
  const fill = (
    find: (pin: (typeof PANEL_PINS)[number]) => readonly PortBit[] | undefined,
  ): void => {
    for (const pin of PANEL_PINS.filter(({ name }) => !found.has(name))) {
      const bits = find(pin);
      if (bits) found.set(pin.name, search.take(bits));
    }
  };
  const isComplete = (): boolean => NEEDED.every((name) => found.has(name));
  const byName = (owner: RegExp): void =>
    fill(({ spelling, width }) => {
      const spells = (name: string): boolean =>
        owner.test(name) &&
        [name.replace(owner, ''), name].some((own) => spelling.test(bareName(own)));
      const isPlainOn = (name: string): boolean =>
        owner.test(name) && spelling.test(`lcd${bareName(name.replace(owner, ''))}`);
      return search
        .freePorts('output')
        .find(({ name, bits }) => bits.length === width && (spells(name) || isPlainOn(name)))?.bits;
    });

  fill(({ name, width }) => {
    const bits = search.mapped(name, 'output', width);
    if (!bits || bits.length === width) return bits;
    throw new InputError(`--map gives ${name} ${bits.length} bits, but the LT24's has ${width}.`);
  });
  const [lt24, ...others] = OWNERS as [RegExp, ...RegExp[]];
  byName(lt24);
  const header = headerOf(search, found);
  fill(({ name }) => {
    const bits = LT24_ON_HEADER[name]?.map((at) => search.onPin(header?.[at], 'output'));
    return bits?.every((bit) => bit !== undefined) ? bits : undefined;
  });
  const wasComplete = isComplete();
  for (const owner of others) if (!wasComplete || owner !== others.at(-1)) byName(owner);
  if (isComplete()) return found;

  const missing = NEEDED.filter((name) => !found.has(name));
  const outputs = search.freePorts('output').map(({ bits }) => describeBits(bits));
  throw new InputError(
    `${top} has no output that looks like the LT24's ${missing.join(', ')}. Its other outputs are ${outputs.join(', ') || 'none'}. Say which is which, as in --map "${missing.map((name) => `${name}=name`).join()}", or choose another top level with --top.`,
  );
}

/** The header that the panel's strobe is on, or else the one that has outputs for its bus. */
function headerOf(search: Search, found: PanelPins): readonly string[] | undefined {
  const strobe = found.get('LCD_WR_N')?.[0];
  if (strobe) return HEADERS.find((header) => header.includes(strobe.pin ?? ''));
  const places = NEEDED.flatMap((name) => LT24_ON_HEADER[name] ?? []);
  return HEADERS.findLast((header) => places.every((at) => search.onPin(header[at], 'output')));
}

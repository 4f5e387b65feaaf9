import { BUSES, isSerial, type BusName } from '../../chips/index.js';
import { InputError } from '../../input-error.js';
import { bareName } from '../../port-spellings.js';
import { HEADERS, LT24_ON_HEADER } from './de1-soc.js';
import { describeBits, type PortBit } from './ports.js';
import { panelPinsOf, type Search } from './search.js';

/** By the names that findings use, such as LCD_WR_N. A pin that no port reaches is left out. */
export type PanelPins = ReadonlyMap<string, readonly PortBit[]>;

const NEEDED = ['LCD_WR_N', 'LCD_RS', 'LCD_DATA'];
/** The best evidence first: a board may also have a character display, whose ports begin with LCD. */
const OWNERS = [/^.*lt24/i, /^.*?(?:lcd|tft|ili9341|display|disp|screen|panel)/i, /^/];

/** The likeliest first. Any SPI device has the pins of the last. */
const TRIED: readonly BusName[] = ['8080-16', 'spi4', '8080-8', '8080-9', '8080-18', 'spi3'];

function neededOn(bus: BusName): string[] {
  if (!isSerial(bus)) return NEEDED;
  return ['LCD_SCL', 'LCD_SDA', ...(bus === 'spi4' ? ['LCD_RS'] : [])];
}

export function findPanel(
  search: Search,
  top: string,
  given?: BusName,
): { panel: PanelPins; bus: BusName } {
  const isMapped = (name: string): boolean => search.mapped(name, 'output', Infinity) !== undefined;
  const mapsSerial = isMapped('LCD_SCL') || isMapped('LCD_SDA');
  const lines = search.mapped('LCD_DATA', 'output', Infinity)?.length;
  const possible = TRIED.filter((bus) =>
    isSerial(bus)
      ? !lines && !isMapped('LCD_WR_N')
      : !mapsSerial && (!lines || bus === `8080-${lines}`),
  );
  const buses = given ? [given] : possible;
  const missingOn = (bus: BusName, panel: PanelPins): string[] =>
    neededOn(bus).filter((name) => !panel.has(name));
  for (const bus of buses) {
    const panel = search.trying(() => {
      const found = findPins(search, bus, given !== undefined);
      return missingOn(bus, found).length === 0 ? found : undefined;
    });
    if (panel) return { panel, bus };
  }
  const [bus = '8080-16'] = buses;
  const missing = missingOn(bus, findPins(search, bus, given !== undefined));
  const outputs = search.freePorts('output').map(({ bits }) => describeBits(bits));
  throw new InputError(
    `${top} has no output that looks like ${bus === '8080-16' ? "the LT24's" : `the ${BUSES[bus]} bus's`} ${missing.join(', ')}. Its other outputs are ${outputs.join(', ') || 'none'}. Say which is which, as in --map "${missing.map((name) => `${name}=name`).join()}", or choose another top level with --top.${buses.includes('spi3') && !given && !mapsSerial ? ' For a panel on SPI, give --map SCL=name,SDA=name,DC=name,CS=name.' : ''}`,
  );
}

/** A bus that was given may use only the low lines of a wider port. */
function findPins(search: Search, bus: BusName, isGiven: boolean): PanelPins {
  const pins = panelPinsOf(bus);
  const fits = ({ length }: readonly PortBit[], width: number): boolean =>
    length === width || (isGiven && width > 1 && length > width && length <= 18);
  const found = new Map<string, readonly PortBit[]>();
  const fill = (find: (pin: (typeof pins)[number]) => readonly PortBit[] | undefined): void => {
    for (const pin of pins.filter(({ name }) => !found.has(name))) {
      const bits = find(pin);
      if (bits) found.set(pin.name, search.take(bits).slice(0, pin.width));
    }
  };
  const isComplete = (): boolean => neededOn(bus).every((name) => found.has(name));
  const byName = (owner: RegExp): void =>
    fill(({ looseSpelling, width, ...pin }) => {
      const spelling = looseSpelling ?? pin.spelling;
      const spells = (name: string): boolean =>
        owner.test(name) &&
        [name.replace(owner, ''), name].some((own) => spelling.test(bareName(own)));
      const isPlainOn = (name: string): boolean =>
        owner.test(name) && spelling.test(`lcd${bareName(name.replace(owner, ''))}`);
      return search
        .freePorts('output')
        .find(({ name, bits }) => fits(bits, width) && (spells(name) || isPlainOn(name)))?.bits;
    });

  fill(({ name, width }) => {
    const bits = search.mapped(name, 'output', isGiven && width > 1 ? 18 : width);
    if (!bits || fits(bits, width)) return bits;
    throw new InputError(`--map gives ${name} ${bits.length} bits, but the LT24's has ${width}.`);
  });
  const [lt24, ...others] = OWNERS as [RegExp, ...RegExp[]];
  byName(lt24);
  const header =
    bus === '8080-16' || (isGiven && /^8080-[89]/.test(bus)) ? headerOf(search, found) : undefined;
  fill(({ name }) => {
    const bits = LT24_ON_HEADER[name]?.map((at) => search.onPin(header?.[at], 'output'));
    return bits?.every((bit) => bit !== undefined) ? bits : undefined;
  });
  const wasComplete = isComplete();
  for (const owner of others) if (!wasComplete || owner !== others.at(-1)) byName(owner);
  return found;
}

/** The header that the panel's strobe is on, or else the one that has outputs for its bus. */
function headerOf(search: Search, found: PanelPins): readonly string[] | undefined {
  const strobe = found.get('LCD_WR_N')?.[0];
  if (strobe) return HEADERS.find((header) => header.includes(strobe.pin ?? ''));
  const places = NEEDED.flatMap((name) => LT24_ON_HEADER[name] ?? []);
  return HEADERS.findLast((header) => places.every((at) => search.onPin(header[at], 'output')));
}

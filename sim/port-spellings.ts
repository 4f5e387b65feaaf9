import { InputError } from './input-error.js';
import { didYouMean } from './suggest.js';

const OWNER = /^(?:g?lcd|lt24|tft|sys|tb|sig)(?=.)/;
const DIRECTION_WORDS = ['i', 'o', 'in', 'out', 's', 'w', 'r'];

/** How people spell LCD_CTRL's ports, once `bareName` has taken the decoration off. */
export const PORT_SPELLINGS = {
  CLK: /^(?:clk|clock|ck|reloj)(?:50(?:m|mhz)?)?$/,
  RESET_L: /^n?a?(?:reset|rst)(?:[lnb]|low)?$/,
  LCD_Init_Done: /^(?:init|setup)(?:done|ok|ready)?$|^doneinit$|^initiali[sz]ed$|^ready$/,
  OP_SETCURSOR: /^(?:op|req)?(?:set)?cursor(?:op|req)?$|^opsetcur$/,
  XCOL: /^(?:x|x?col|x?column|colx|xpos|posx|xcoord)$/,
  YROW: /^(?:y|y?row|rowy|ypos|posy|ycoord)$/,
  OP_DRAWCOLOUR: /^(?:op|req)?draw(?:colou?r|col|pix(?:els?)?)?(?:op|req)?$|^op(?:set)?colou?r$/,
  RGB: /^(?:rgb(?:565|colou?r)?|colou?r(?:rgb)?)$/,
  NUM_PIX: /^(?:num|n|number)(?:of)?pix(?:el)?s?$|^pix(?:el)?s?(?:count|num)$/,
  DONE_CURSOR: /^done(?:op)?(?:set)?cur(?:sor)?$|^(?:op)?(?:set)?cursordone$/,
  DONE_COLOUR: /^done(?:op)?(?:draw|(?:draw)?col(?:ou?r)?)$|^(?:op)?(?:draw|(?:draw)?colou?r)done$/,
  LCD_CS_N: /^n?cs[nlxb]?$/,
  LCD_WR_N: /^n?wr[nlxb]?$/,
  LCD_RS: /^(?:rs|dcx?|cd)$/,
  LCD_DATA: /^(?:d|db|dat|data|databus|bus)$/,
} as const;

export type PortName = keyof typeof PORT_SPELLINGS;

/** A name without letter case, separators, its owner or its direction: `o_LT24_WR_n` gives `wrn`. */
export function bareName(name: string): string {
  const words = name.toLowerCase().split('_').filter(Boolean);
  // One letter may also be the start of the name itself, as in r_w or r_s.
  const isDecoration = (word = '', rest = ''): boolean =>
    DIRECTION_WORDS.includes(word) && (word === 'i' || word === 'o' || rest.length > 1);
  if (words.length > 1 && isDecoration(words[0], words.slice(1).join(''))) words.shift();
  if (words.length > 1 && isDecoration(words.at(-1), words.slice(0, -1).join(''))) words.pop();
  return words
    .join('')
    .replace(/[^a-z0-9]/g, '')
    .replace(OWNER, '');
}

/** Reads the value of `--map`, such as `CLK=reloj,RGB=tono`, into names by their port. */
export function parseMap(text: string): Record<string, string> {
  const entries = text.split(',').filter((entry) => entry.trim() !== '');
  return Object.fromEntries(
    entries.map((entry) => {
      const [, port, name] = /^\s*([^=]+?)\s*=\s*(.+?)\s*$/.exec(entry) ?? [];
      if (port && name) return [port, name];
      throw new InputError(`--map has "${entry}". Write PORT=name, with commas between.`);
    }),
  );
}

/** Checks the keys of a map against `ports`, in any letter case, and gives them their own spelling. */
export function checkMap<Port extends string>(
  map: Readonly<Record<string, string>>,
  ports: readonly Port[],
): Map<Port, string> {
  return new Map(
    Object.entries(map).map(([key, name]) => {
      const port = ports.find((known) => known.toLowerCase() === key.toLowerCase());
      if (port) return [port, name];
      throw new InputError(
        `--map names "${key}", which is not one of ${ports.join(', ')}.${didYouMean(key, ports)}`,
      );
    }),
  );
}

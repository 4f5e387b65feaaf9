import { formatPlace, InputError } from '../input-error.js';
import type { Picture } from '../picture.js';
import { readCommand, type Context } from './commands.js';
import { decodeText } from './decode-text.js';
import { readDesignLine } from './design-line.js';
import { formatCount, LIMITS, tooLarge } from './limits.js';
import { append } from './pack.js';
import { LCD_CTRL_TARGET, type Command, type Script, type Target } from './script.js';
import { Repeats } from './repeat.js';
import { printable, WordReader } from './words.js';

export type { Command, Script, Target } from './script.js';

const UNNAMED = 'script';

export interface ParseOptions {
  /** The name that messages give. */
  readonly file?: string;
  /** Called once for each different path that an `image` command names. */
  readonly loadImage?: (path: string) => Picture;
  /** The coordinates that drawing commands may use. By default, what LCD_CTRL's ports hold. */
  readonly target?: Target;
}

/** Reads a `.lcd` script. The first mistake is thrown as an `InputError` with its file and line. */
export function parseScript(source: string | Uint8Array, options: ParseOptions = {}): Script {
  const { file = UNNAMED, target = LCD_CTRL_TARGET, loadImage = noImages } = options;
  if (source.length > LIMITS.scriptBytes) {
    throw new InputError(tooLarge('script', LIMITS.scriptBytes), { file });
  }
  const reader = new WordReader(typeof source === 'string' ? source : decodeText(source, file));
  const images = new Map<string, Picture>();
  const context: Context = { target, loadImage: loadingOnce(loadImage, images) };
  const commands: Command[] = [];
  const repeats = new Repeats(commands);
  let named: Pick<Script, 'design' | 'designLine'> = {};
  try {
    for (let words; (words = reader.nextLine());) {
      const [name] = words;
      if (name === undefined) continue;
      if (/^repeat$/i.test(name)) {
        repeats.begin(words.slice(1), reader.line);
      } else if (/^end$/i.test(name)) {
        repeats.end(words.slice(1));
      } else if (!/^design$/i.test(name)) {
        append(commands, readCommand(words, reader.line, context));
      } else if (named.designLine === undefined) {
        named = { design: readDesignLine(words.slice(1)), designLine: reader.line };
      } else {
        throw new InputError(`the design is named on line ${named.designLine} already. Keep one.`);
      }
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.message, { file, line: reader.line });
  }
  if (repeats.unclosed !== undefined) {
    const place = { file, line: repeats.unclosed };
    throw new InputError('repeat has no end. Write end after the lines to repeat.', place);
  }
  if (commands.length === 0) {
    throw new InputError('the script has no commands. Start with one like: clear navy', { file });
  }
  return { file, commands, imagePaths: [...images.keys()], ...named };
}

function noImages(): never {
  throw new InputError('there is no way to read it. Use loadScript, or pass loadImage.');
}

function loadingOnce(
  load: Context['loadImage'],
  images: Map<string, Picture>,
): Context['loadImage'] {
  let pixels = 0;
  return (path) => {
    let picture = images.get(path);
    if (picture) return picture;
    if (path === '' || path.length > LIMITS.pathCharacters) {
      throw new InputError(`FILE is ${path ? 'too long' : 'empty'}. Name a PNG or BMP file.`);
    }
    try {
      picture = load(path);
    } catch (error) {
      throw new InputError(printable(`image "${path}": ${causeOf(error)}`));
    }
    pixels += picture.width * picture.height;
    if (pixels > LIMITS.imagePixels) {
      const limit = formatCount(LIMITS.imagePixels);
      throw new InputError(`the images pass the limit of ${limit} pixels in all. Scale them down.`);
    }
    images.set(path, picture);
    return picture;
  };
}

/** The message without the image's own path, which the script's line already gives. */
function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const place = error instanceof InputError && error.place ? `${formatPlace(error.place)}: ` : '';
  return error.message.slice(place.length);
}

import { dirname, resolve } from 'node:path';
import { decodeText } from '../script/decode-text.js';
import { LIMITS } from '../script/limits.js';
import { parseScript, type ParseOptions, type Script } from '../script/parse.js';
import { readFile } from './read-file.js';

/** A script that comes through one of these has no folder of its own. */
const PIPE = /^\/(dev\/(stdin$|fd\/)|proc\/self\/fd\/)/;

/** Reads a `.lcd` file and the images that it names, which are relative to it. */
export async function loadScript(
  path: string,
  { target }: Pick<ParseOptions, 'target'> = {},
): Promise<Script> {
  const text = decodeText(readFile(path, 'script', LIMITS.scriptBytes), path);
  const folder = PIPE.test(path) ? '.' : dirname(path);
  const locate = (image: string): string => resolve(folder, image.replaceAll('\\', '/'));
  const loadImage = /image/i.test(text) ? await imageLoader(locate) : undefined;
  const script = parseScript(text, { file: path, target, loadImage });
  return { ...script, imagePaths: [...new Set(script.imagePaths.map(locate))] };
}

async function imageLoader(locate: (image: string) => string): Promise<ParseOptions['loadImage']> {
  const { decodeImage } = await import('../draw/decode-image.js');
  return (image) => decodeImage(readFile(locate(image), 'image', LIMITS.imageFileBytes));
}

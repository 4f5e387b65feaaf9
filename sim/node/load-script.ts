import { existsSync } from 'node:fs';
import { isAscii } from 'node:buffer';
import { dirname, resolve } from 'node:path';
import { decodeText, refuseBinary } from '../script/decode-text.js';
import { LIMITS } from '../script/limits.js';
import { parseScript, type ParseOptions, type Script } from '../script/parse.js';
import { readFile } from './read-file.js';

/** A script that comes through one of these has no folder of its own. */
const PIPE = /^\/(dev\/(stdin$|fd\/)|proc\/self\/fd\/)/;

/** Reads a `.lcd` file and the images that it names, which are relative to it, like its design. */
export async function loadScript(
  path: string,
  { target }: Pick<ParseOptions, 'target'> = {},
): Promise<Script> {
  const text = decodeQuickly(readFile(path, 'script', LIMITS.scriptBytes), path);
  const folder = PIPE.test(path) ? '.' : dirname(path);
  const locate = (name: string): string =>
    resolve(folder, existsSync(resolve(folder, name)) ? name : name.replaceAll('\\', '/'));
  const loadImage = /image/i.test(text) ? await imageLoader(locate) : undefined;
  const script = parseScript(text, { file: path, target, loadImage });
  const named = script.design && {
    design: { ...script.design, files: script.design.files.map(locate) },
  };
  return { ...script, ...named, imagePaths: [...new Set(script.imagePaths.map(locate))] };
}

/** The very long scripts are ASCII, which needs only copying. UTF-16 would show by its zeros. */
function decodeQuickly(bytes: Uint8Array, file: string): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (!isAscii(buffer) || buffer.includes(0)) return decodeText(bytes, file);
  return refuseBinary(buffer.toString('latin1'), file);
}

async function imageLoader(locate: (image: string) => string): Promise<ParseOptions['loadImage']> {
  const { decodeImage } = await import('../draw/decode-image.js');
  return (image) => decodeImage(readFile(locate(image), 'image', LIMITS.imageFileBytes));
}

import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import {
  decodeText,
  LIMITS,
  parseScript,
  type ParseOptions,
  type Script,
} from '../../script/index.js';
import { readFile } from './read-file.js';

/** A script that comes through one of these has no folder of its own. */
const PIPE = /^\/(dev\/(stdin$|fd\/)|proc\/self\/fd\/)/;

/** Reads a `.lcd` file and the images that it names, which are relative to it, like its design. */
export async function loadScript(
  path: string,
  { target }: Pick<ParseOptions, 'target'> = {},
): Promise<Script> {
  const text = decodeText(readFile(path, 'script', LIMITS.scriptBytes), path);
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

async function imageLoader(locate: (image: string) => string): Promise<ParseOptions['loadImage']> {
  const { decodeImage } = await import('./image.js');
  return (image) => decodeImage(readFile(locate(image), 'image', LIMITS.imageFileBytes));
}

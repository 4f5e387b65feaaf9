import { spawn, spawnSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { loadScript } from '../../../../sim/node/files/load-script.js';
import { explainReadError, readFile } from '../../../../sim/node/files/read-file.js';
import { expandScript } from '../../../../sim/script/expand.js';
import { parseScript } from '../../../../sim/script/parse.js';
import { pngFile } from '../../script/draw/image-files.js';

const folder = mkdtempSync(join(tmpdir(), 'lcdsim año '));
afterAll(() => rmSync(folder, { recursive: true }));

function save(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

mkdirSync(join(folder, 'art'));
const logo = save('art/logo.png', pngFile({ width: 1, height: 1 }, [0, 7]));

describe('loadScript', () => {
  it('reads images relative to the script, with either slash, and lists them', async () => {
    const script = await loadScript(
      save('a.lcd', 'IMAGE 0 0 art/logo.png\nIMAGE 1 1 "art\\logo.png"'),
    );
    expect([...script.commands[1].picture.rgba]).toEqual([7, 7, 7, 255]);
    expect(script.imagePaths).toEqual([logo]);
  });

  it('names the line of an image that is missing or corrupt', async () => {
    save('cut.png', readFileSync(logo).subarray(0, 44));
    await expect(loadScript(save('b.lcd', '\nimage 0 0 art/lgo.png'))).rejects.toThrow(
      /b\.lcd:2: image "art\/lgo\.png": no such file\. Did you mean "logo\.png"\?/,
    );
    await expect(loadScript(save('c.lcd', 'image 0 0 cut.png'))).rejects.toThrow(
      'c.lcd:1: image "cut.png": the PNG file is damaged',
    );
  });

  it('explains a path that is not a script', async () => {
    truncateSync(save('scene.lcd', ''), 64e6 + 1);
    await expect(loadScript(join(folder, 'scene.lcd'))).rejects.toThrow('limit of 64 MB');
    await expect(loadScript(join(folder, 'scene'))).rejects.toThrow('Did you mean "scene.lcd"?');
    await expect(loadScript(join(folder, 'art'))).rejects.toThrow('art: this is a folder');
    await expect(loadScript(logo)).rejects.toThrow('binary file');
  });
});

describe('readFile', () => {
  it('reads up to the limit and no further', () => {
    const path = save('ten', '0123456789');
    expect(readFile(path, 'script', 10)).toHaveLength(10);
    expect(() => readFile(path, 'script', 9)).toThrow('larger than the limit');
  });

  it('explains a lack of permission', () => {
    expect(explainReadError({ code: 'EACCES' }, 'a.lcd', 'script')).toContain('no permission');
  });

  describe.skipIf(process.platform === 'win32')('from a stream', () => {
    it('refuses endless input', () => {
      expect(() => readFile('/dev/zero', 'script', 1e6)).toThrow('limit of 1 MB');
    });

    it('reads all of a pipe', async () => {
      const pipe = join(folder, 'pipe');
      spawnSync('mkfifo', [pipe]);
      spawn('cp', [save('long.lcd', 'reset\n'.repeat(50_000)), pipe]);
      expect((await loadScript(pipe)).commands).toHaveLength(50_000);
    });
  });
});

describe('the manual', () => {
  const examples = readdirSync('docs/examples').filter((name) => name.endsWith('.lcd'));
  it.each(examples)('has an example %s that loads and fits the screen', async (name) => {
    const script = await loadScript(join('docs/examples', name));
    expect([...expandScript(script, (_, text) => expect.fail(text))]).not.toEqual([]);
  });

  it('shows scripts that parse', () => {
    const blocks = [...readFileSync('docs/scripts.md', 'utf8').matchAll(/```lcd\n(.*?)```/gs)];
    const loadImage = () => ({ width: 1, height: 1, rgba: new Uint8Array(4) });
    expect(blocks.map(([, source]) => parseScript(source, { loadImage }))).not.toEqual([]);
  });
});

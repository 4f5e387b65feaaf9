import { decode } from '../png.js';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/command.js';
import { FIGURES } from './figures.js';

/** Compression may differ between versions of a library, so PNGs are compared by their pixels. */
const comparable = (name, content) =>
  name.endsWith('.png') ? Buffer.from(decode(content).data).toString('base64') : content.toString();

test.each(Object.keys(FIGURES))(
  'docs/figures/%s is current (else: npm run figures)',
  async (name) => {
    const path = join(ROOT, 'docs/figures', name);
    const made = await FIGURES[name]();
    if (import.meta.env.MODE === 'update') {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, made);
    }
    expect(comparable(name, readFileSync(path)) === comparable(name, made)).toBe(true);
  },
);

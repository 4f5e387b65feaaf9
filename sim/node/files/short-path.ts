import { relative, resolve } from 'node:path';

/** A path for messages: from the current folder, unless the absolute one is shorter. */
export function shortPath(path: string): string {
  const [near, absolute] = [relative('.', path) || '.', resolve(path)];
  return near.length < absolute.length ? near : absolute;
}

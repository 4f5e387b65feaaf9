import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface PackageInfo {
  readonly name: string;
  readonly version: string;
  readonly root: string;
}

/** Looks upwards, since this file lies one folder deeper once it is built. */
export function packageInfo(): PackageInfo {
  let root = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(root, 'package.json')) && dirname(root) !== root) root = dirname(root);
  const { name, version } = JSON.parse(
    readFileSync(join(root, 'package.json'), 'utf8'),
  ) as PackageInfo;
  return { name, version, root };
}

import { basename, relative } from 'node:path';
import { initProject, testDependencies } from '../node/index.js';
import { EXIT, inert, print, shellWord, table } from './terminal.js';

export function initCommand(dir: string = '.'): number {
  const files = initProject(dir);
  const hasOwnManifest = !files.some((file) => basename(file) === 'package.json');
  const packages = Object.entries(testDependencies()).map((entry) => shellWord(entry.join('@')));
  const folder = dir.startsWith('-') ? `./${dir}` : dir;
  const next = [
    ...(relative('.', dir) === '' ? [] : [`  cd ${shellWord(folder)}`]),
    ...table([
      ['lcdsim verify lcd-ctrl.ts', '# test and prove the design'],
      ['lcdsim run scene.lcd', '# draw with it: out/screen.png'],
    ]),
  ];
  const testing = hasOwnManifest
    ? [`npm install --save-dev ${packages.join(' ')}`, 'npx vitest run']
    : ['npm install', 'npm test'];
  print(
    inert(`Wrote ${files.join(', ')}`),
    inert(['The states are in control-unit.ts. Next:', ...next].join('\n')),
    inert(['To run lcd-ctrl.test.ts:', ...testing].join('\n  ')),
  );
  return EXIT.ok;
}

import { dirname, sep } from 'node:path';
import { readRevisions, readSettings, sameName } from '../../board/quartus/index.js';
import { InputError } from '../../input-error.js';
import { shortPath } from '../files/short-path.js';
import { attempt } from './attempt.js';
import { follow, readText, setAside } from './folder.js';
import { byMerits } from './merits.js';

export const LISTS_FILE =
  /^(?:VHDL|VERILOG|SYSTEMVERILOG|VERILOG_INCLUDE|SOURCE|QIP|QSYS|BDF|AHDL|MIF|HEX)_FILE$/;

export function revisionsOf(qpf: string): string[] {
  return readRevisions(readText(qpf, 'project file')).flatMap(
    (name) => follow(dirname(qpf), `${name}.qsf`) ?? [],
  );
}

export function chooseSettings(
  found: readonly string[],
  files: readonly string[],
  top: string | undefined,
  decisions: string[],
): string | undefined {
  const current = files
    .filter((path) => /\.qpf$/i.test(path))
    .map((qpf) => attempt(() => revisionsOf(qpf)[0]));
  const ranked = found
    .map((path) => {
      const text = attempt(() => readText(path, 'settings file')) ?? '';
      const { assignments } = readSettings(text);
      const isTop = assignments.some(
        ({ name, value }) => name === 'TOP_LEVEL_ENTITY' && sameName(value, top ?? ''),
      );
      const isProject = assignments.some(
        ({ name }) => name === 'TOP_LEVEL_ENTITY' || LISTS_FILE.test(name),
      );
      const merits = [
        isTop,
        isProject,
        -setAside(dirname(path)),
        current.includes(path),
        -setAside(path),
        /LT24/i.test(text),
        -path.split(sep).length,
      ];
      return { path, merits: merits.map(Number) };
    })
    .sort((a, b) => byMerits(a.merits, b.merits));
  const [best, next] = ranked;
  if (!best) return undefined;
  const rest = ranked
    .slice(1, 6)
    .map(({ path }) => shortPath(path))
    .join(', ');
  if (next && byMerits(best.merits, next.merits) === 0 && dirname(best.path) !== dirname(next.path))
    throw new InputError(
      `There are several projects here: ${shortPath(best.path)}, ${rest}. Name one of them.`,
    );
  decisions.push(
    `The project is ${shortPath(best.path)}${next ? `, not ${rest}. Name another .qsf to run that` : ''}.`,
  );
  return best.path;
}

import { spawnSync } from 'node:child_process';
import { describe } from 'vitest';

const VERSION_FLAGS = { iverilog: '-V', yosys: '-V' };

export function hasTool(tool) {
  return spawnSync(tool, [VERSION_FLAGS[tool] ?? '--version']).error === undefined;
}

/** Tests that need outside tools. Without them they are skipped by name, but in CI they fail. */
export function describeWith(tools, title, body) {
  const missing = tools.filter((tool) => !hasTool(tool));
  if (missing.length === 0) return describe(title, body);
  if (process.env.CI) throw new Error(`"${title}" needs ${missing.join(' and ')}.`);
  process.stderr.write(`Skipped, for want of ${missing.join(' and ')}: ${title}\n`);
  return describe.skip(title, body);
}

import { formatDesignLine } from './design-line.js';
import { formatCount } from './limits.js';
import { foldRepeats } from './repeat.js';
import { HANDSHAKE_FLAGS, PORT_NAMES, type ScriptDesign } from './script.js';
import type { DriveStep, Operation, Step } from './steps.js';
import { printable } from './words.js';

/**
 * Writes steps as a script that parses back to the same steps, under `heading` as comments. The
 * files of `design` are absolute, or relative to the folder in which the script will lie.
 */
export function formatSteps(
  steps: readonly Step[],
  heading: readonly string[] = [],
  design?: ScriptDesign,
): string {
  const comments = heading
    .flatMap((text) => text.split(/\r\n|[\n\r\u2028\u2029]/))
    .map((text) => `# ${printable(text.replaceAll('\t', ' '))}`.trimEnd());
  const commands = foldRepeats(steps.map((step) => wordsOf(step).join(' ')));
  const named = design?.files.length ? [formatDesignLine(design)] : [];
  return [...comments, ...named, ...commands].map((line) => `${line}\n`).join('');
}

/** The script, or if it has more than `most` lines, the last of them. */
export function excerptOf(steps: readonly Step[], most: number): string {
  const lines = formatSteps(steps).split(/(?<=\n)/);
  if (lines.length <= most) return lines.join('');
  const hidden = formatCount(lines.length - most + 1);
  return [
    `# … after ${hidden} lines that are in the saved script\n`,
    ...lines.slice(1 - most),
  ].join('');
}

function wordsOf(step: Step): (string | number)[] {
  switch (step.kind) {
    case 'cursor':
      return ['cursor', step.x, step.y, ...handshakeWords(step)];
    case 'draw':
      return ['draw', hex(step.colour), step.count, ...handshakeWords(step)];
    case 'wait':
      return ['wait', step.cycles];
    case 'reset':
      return ['reset'];
    case 'drive':
      return ['drive', step.cycles, ...portWords(step)];
  }
}

function handshakeWords(step: Operation): string[] {
  const flags = HANDSHAKE_FLAGS.filter(
    (flag) => step[flag] && (flag !== 'both' || step.kind === 'cursor'),
  );
  return step.resetAt === undefined ? flags : [...flags, `reset=${step.resetAt}`];
}

function portWords({ inputs }: DriveStep): string[] {
  return PORT_NAMES.flatMap((port) => {
    const value = inputs[port];
    return value === undefined ? [] : `${port}=${port === 'RGB' ? hex(value) : value}`;
  });
}

function hex(colour: number): string {
  return `0x${colour.toString(16).toUpperCase().padStart(4, '0')}`;
}

// Quartus's settings are Tcl. They are split into words here, and never run.

/** One `set_global_assignment`. */
export interface Assignment {
  /** In capitals. */
  readonly name: string;
  readonly value: string;
  readonly line: number;
}

export interface Settings {
  readonly assignments: readonly Assignment[];
  /** From a port, or one bit of it, to its pin. */
  readonly pins: ReadonlyMap<string, string>;
}

const WORD = /"((?:\\"(?!\s|$)|[^"])*)"?|\{([^}]*)\}|\[\s*file\s+join\s([^\]]*)\]|(#.*|;)|[^\s;]+/g;
const FLAGS_ALONE = ['-disable', '-remove'];

/** Reads a `.qsf` or a `.qip`. A path in a `.qip` comes out relative to that file. */
export function readSettings(text: string): Settings {
  const assignments: Assignment[] = [];
  const pins = new Map<string, string>();
  for (const { words, line } of commandsIn(text)) {
    const [command = '', ...rest] = words;
    const options = new Map<string, string>();
    const values: string[] = [];
    for (let word; (word = rest.shift()) !== undefined;) {
      const flag = word.toLowerCase();
      if (!/^-[a-z_]+$/.test(flag)) values.push(word);
      else options.set(flag, FLAGS_ALONE.includes(flag) ? '' : (rest.shift() ?? ''));
    }
    if (FLAGS_ALONE.some((flag) => options.has(flag))) continue;
    const [name, port, value] = [options.get('-name'), options.get('-to'), values.join(' ')];
    if (/^set_global_assignment$/i.test(command) && name && value) {
      assignments.push({ name: name.toUpperCase(), value, line });
    } else if (/^set_location_assignment$/i.test(command) && port && /^PIN_\w+$/i.test(value)) {
      pins.set(port.replace(/\\/g, ''), value.slice('PIN_'.length).toUpperCase());
    }
  }
  return { assignments, pins };
}

/** The revisions that a `.qpf` names, the current one first. */
export function readRevisions(text: string): string[] {
  const named = text.matchAll(/^[ \t]*PROJECT_REVISION[ \t]*=[ \t]*"?([^"\r\n]*[^"\s])/gim);
  return [...named].map(([, name = '']) => name);
}

function commandsIn(text: string): { words: string[]; line: number }[] {
  const commands = [];
  const lines = text.split(/\r*\n|\r/);
  for (let at = 0; at < lines.length; at++) {
    const line = at + 1;
    let whole = lines[at] ?? '';
    while (/\s\\$/.test(whole) && at + 1 < lines.length) {
      whole = whole.slice(0, -1) + (lines[++at] ?? '');
    }
    commands.push(...wordsIn(whole).map((words) => ({ words, line })));
  }
  return commands;
}

/** A backslash stays as it is: in these files it separates folders. */
function wordsIn(line: string): string[][] {
  const commands: string[][] = [[]];
  for (const [bare, quoted, braced, joined, end] of line.matchAll(WORD)) {
    const parts = joined === undefined ? undefined : wordsIn(joined).flat();
    const path = parts?.filter((part) => !part.startsWith('$')).join('/');
    if (end) commands.push([]);
    else commands.at(-1)?.push(path ?? quoted ?? braced ?? bare);
  }
  return commands;
}

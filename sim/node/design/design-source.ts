import type { Jiti } from 'jiti';
import { DesignError } from '../../../rtl/index.js';
import { InputError } from '../../input-error.js';
import { decodeText } from '../../script/index.js';
import { outliner, type Outline } from './design-syntax.js';
import { readFile } from '../files/read-file.js';
import { shortPath } from '../files/short-path.js';

const MAX_DESIGN_BYTES = 1_000_000;
/** What jiti gives in place of code that it cannot compile, followed by the details as JSON. */
const FAILED = 'exports.__JITI_ERROR__ = ';

/** One file of a design, compiled. */
export interface DesignSource extends Outline {
  readonly path: string;
  /** The name that messages and stack frames give. */
  readonly file: string;
  readonly lines: readonly string[];
  /** CommonJS, in which everything is on the line that it has in the source. */
  readonly code: string;
}

export function readDesignText(file: string): string {
  return decodeText(readFile(file, 'design', MAX_DESIGN_BYTES), file, 'design');
}

export function compileSource(path: string, jiti: Jiti): DesignSource {
  const file = shortPath(path);
  const source = readDesignText(file);
  const outline: Outline = { imports: [], charts: [] };
  const code = jiti.transform({
    source,
    filename: path,
    ts: /ts$/i.test(path),
    babel: { comments: false, highlightCode: false, plugins: [outliner(outline)] },
  });
  if (code.startsWith(FAILED)) throw syntaxError(code, file);
  refuseRepeatedStates(outline, file);
  return { ...outline, path, file, lines: source.split(/\r\n|[\n\r\u2028\u2029]/), code };
}

function syntaxError(code: string, file: string): InputError {
  const { line, message } = JSON.parse(code.slice(FAILED.length)) as {
    line: number;
    message: string;
  };
  // A mistake that is found after parsing has its line only in the excerpt under the message.
  const marked = Number(/^> *(\d+) \|/m.exec(message)?.[1]);
  const cause = (message.split('\n')[0] ?? '').replace(
    /^unknown file: |[\s.]*(\(\d+:\d+\))?$/g,
    '',
  );
  return new InputError(`syntax error: ${cause}.`, { file, line: line || marked || undefined });
}

/** JavaScript would silently keep the last of them. */
function refuseRepeatedStates({ charts }: Outline, file: string): void {
  for (const { states } of charts) {
    const seen = new Map<string, number>();
    for (const { name, first: line } of states) {
      const earlier = seen.get(name);
      if (earlier !== undefined) {
        const cause = `State ${name} is written twice: here and on line ${earlier}. Rename or delete one.`;
        throw new DesignError(cause, { locate: () => ({ file, line }) });
      }
      seen.set(name, line);
    }
  }
}

import { Console } from 'node:console';
import { compileFunction, runInNewContext } from 'node:vm';
import { InputError } from '../../input-error.js';
import { printable } from '../../script/index.js';
import type { DesignSource } from './design-source.js';

const TIME_LIMIT_S = 5;
const BAD_INPUT = 2;
/** Enough to reach the user's line from deep inside the language. */
const STACK_FRAMES = 50;

function exit(): never {
  throw new InputError('a design must not call process.exit. Remove the call.');
}

/** What a design sees in their place: it prints to standard error, and cannot end the process. */
export function standIns(): { console: Console; process: NodeJS.Process } {
  const replaced: Record<PropertyKey, unknown> = { exit, stdout: process.stderr };
  return {
    console: new Console(process.stderr),
    process: new Proxy(process, {
      get: (real, key): unknown =>
        Object.hasOwn(replaced, key) ? replaced[key] : Reflect.get(real, key),
    }),
  };
}

/** Should the process end during `load` all the same, its status is not that of a pass. */
export async function failingOnExit<Result>(file: string, load: Promise<Result>): Promise<Result> {
  const onExit = (): void => {
    process.stderr.write(`error: ${printable(file)}: the process ended while this was loading.\n`);
    process.exitCode = BAD_INPUT;
  };
  process.on('exit', onExit);
  try {
    return await load;
  } finally {
    process.off('exit', onExit);
  }
}

/** Runs a file with `scope` as its global names. This guards against slips; it is no sandbox. */
export async function runSource({ code, file }: DesignSource, scope: object): Promise<void> {
  const names = { ...scope, ...standIns() };
  const body = `return (async () => { ${code}\n})();`;
  const start = compileFunction(body, Object.keys(names), { filename: file });
  const tooLong = new InputError(
    `the file was still running after ${TIME_LIMIT_S} s. Look for a loop or an await that never ends.`,
    { file },
  );
  let timer: NodeJS.Timeout | undefined;
  try {
    const running = guarded(() => Reflect.apply(start, undefined, Object.values(names)));
    const limit = new Promise((_, reject) => {
      timer = setTimeout(reject, TIME_LIMIT_S * 1000, tooLong);
    });
    await Promise.race([running, limit]);
  } catch (error) {
    const code = (error as NodeJS.ErrnoException | undefined)?.code;
    throw code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? tooLong : error;
  } finally {
    clearTimeout(timer);
  }
}

/** Also covers what goes round the stand-ins, such as a package that the design calls. */
function guarded(run: () => unknown): unknown {
  const restorers = [
    replace(process, 'exit', exit),
    replace(process.stdout, 'write', process.stderr.write.bind(process.stderr)),
    replace(Error, 'stackTraceLimit', STACK_FRAMES),
  ];
  try {
    return runInNewContext('run()', { run }, { timeout: TIME_LIMIT_S * 1000 });
  } finally {
    for (const restore of restorers) restore();
  }
}

function replace<Owner, Key extends keyof Owner>(
  owner: Owner,
  key: Key,
  value: Owner[Key],
): () => void {
  const original = owner[key];
  owner[key] = value;
  return () => void (owner[key] = original);
}

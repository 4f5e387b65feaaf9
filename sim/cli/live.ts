import { InputError } from '../input-error.js';
import { loadBoard, serveBoard } from '../node/index.js';
import { readActions, unescape } from './board-actions.js';
import type { ActionFlag, BoardFlags } from './board-flags.js';
import { EXIT, inert, print } from './terminal.js';

/** `lcdsim board --live`, which runs until it is interrupted. */
export async function liveCommand(
  given: readonly string[],
  actions: readonly ActionFlag[],
  { top, bus, map, clock, baud, allow, engine, ...flags }: BoardFlags,
): Promise<number> {
  const unusable =
    actions.find(({ flag }) => flag !== 'switch')?.flag ??
    (['for', 'vcd', 'json'] as const).find((flag) => flags[flag] !== undefined);
  if (unusable) {
    throw new InputError(
      `--${unusable} does not go with --live, which takes its actions from the page and writes nothing. Leave one of them out.`,
    );
  }
  const paths = given.length > 0 ? given : ['.'];
  const settings = readActions(actions).flatMap((one) => ('switch' in one ? [one] : []));
  const live = await serveBoard({
    paths,
    load: () => loadBoard(paths, { top, bus, map, clock, baud, allow, engine }),
    switches: new Map(settings.map((one) => [one.switch, one.to])),
    bytesOf: unescape,
    onLoad: (problem) => {
      if (problem === undefined) print('Loaded the saved design.');
      else process.stderr.write(`error: ${inert(problem)}\n`);
    },
  });
  const interrupted = new Promise<NodeJS.Signals>((resolve) =>
    process.once('SIGINT', resolve).once('SIGTERM', resolve),
  );
  print(`The board is at ${live.url}\nOpen that in a browser. Ctrl-C ends it.`);
  const signal = await interrupted;
  live.close();
  // Nobody wants that result, and `process.exit` can crash while yosys is being compiled.
  if (live.isLoading()) process.kill(process.pid, signal);
  return EXIT.ok;
}

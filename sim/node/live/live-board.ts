import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { checkAction, type BoardPlan } from '../../board/index.js';
import { livePage, livePolicy, MOST_FILE_BYTES, type LiveAssets } from '../../report/index.js';
import { packageInfo } from '../files/package-info.js';
import { MOST_COMMAND_BYTES, readCommand } from './command.js';
import { TURN_MS } from './pace.js';
import { citesSource, describe, placeOf } from './problem.js';
import { serve } from './server.js';
import { Session } from './session.js';
import { Sources } from './sources.js';
import { Viewer } from './viewer.js';

const WATCH_MS = 200;

export interface LiveOptions {
  /** The folder, the `.qsf` or the sources, which `load` reads. */
  readonly paths: readonly string[];
  readonly load: () => Promise<BoardPlan>;
  /** Where they stand at first. */
  readonly switches?: ReadonlyMap<string, number>;
  /** What a line of the serial console stands for. */
  readonly bytesOf: (text: string) => Uint8Array;
  /** Told of each later load, and of every failure. */
  readonly onLoad?: (problem?: string) => void;
}

export interface LiveBoard {
  readonly url: string;
  isLoading(): boolean;
  close(): void;
}

/** Serves a project's board. Nothing runs, and no file is looked at, while no page is open. */
export async function serveBoard(options: LiveOptions): Promise<LiveBoard> {
  const { switches = new Map<string, number>(), onLoad } = options;
  const session = new Session(new Map(switches), options.bytesOf);
  const sources = new Sources(options.paths);
  const viewers = new Set<Viewer>();
  let timers: { turn?: NodeJS.Timeout; watch?: NodeJS.Timeout } = {};
  let isClosed = false;

  const fail = (error: unknown): void => {
    const problem = describe(error);
    session.fail(problem);
    onLoad?.(problem);
  };
  const load = async (): Promise<BoardPlan> => {
    session.setLoading(true);
    // GHDL holds this thread up, so the pages are told first.
    if (viewers.size > 0) await sleep(2 * TURN_MS);
    sources.beforeLoad();
    try {
      const plan = await options.load();
      sources.afterLoad(plan.project.files, true);
      if (!isClosed) session.start(plan);
      return plan;
    } catch (error) {
      const file = placeOf(error)?.file;
      sources.afterLoad(file === undefined ? [] : [resolve(file)], false);
      throw error;
    } finally {
      session.setLoading(false);
    }
  };
  const watch = (): void => {
    if (!session.isLoading && sources.haveChanged()) load().then(() => onLoad?.(), fail);
  };
  const turn = (): void => {
    const startMs = performance.now();
    try {
      session.turn();
      const [view, screen] = [session.view(), session.bench?.screen()];
      for (const viewer of viewers) viewer.show(view, screen);
    } catch (error) {
      session.close();
      fail(error);
    }
    timers.turn = setTimeout(turn, Math.max(0, startMs + TURN_MS - performance.now()));
  };
  const rest = (): void => {
    clearTimeout(timers.turn);
    clearInterval(timers.watch);
    session.rest();
  };

  // A mistake in a source can be mended while this waits. A mistake in the command cannot.
  const first = await load().catch((error: unknown) => {
    if (!citesSource(error)) throw error;
    fail(error);
  });
  try {
    if (first) for (const [name, to] of switches) checkAction(first.wiring, { switch: name, to });
  } catch (error) {
    session.close();
    throw error;
  }

  const built = join(packageInfo().root, 'dist/report/live.json');
  const assets = JSON.parse(readFileSync(built, 'utf8')) as LiveAssets;
  const { server, url } = await serve({
    page: livePage(assets),
    policy: livePolicy(assets),
    onStream: (stream) => {
      const viewer = new Viewer(stream);
      if (viewers.add(viewer).size === 1)
        timers = { turn: setTimeout(turn), watch: setInterval(watch, WATCH_MS) };
      stream.on('close', () => {
        if (viewers.delete(viewer) && viewers.size === 0) rest();
      });
    },
    posts: new Map([
      [
        '/command',
        { mostBytes: MOST_COMMAND_BYTES, take: (body) => session.obey(readCommand(body)) },
      ],
      ['/file', { mostBytes: MOST_FILE_BYTES, take: (body: Buffer) => session.sendFile(body) }],
    ]),
  });
  const close = (): void => {
    isClosed = true;
    rest();
    server.close().closeAllConnections();
    session.close();
  };
  return { url, isLoading: () => session.isLoading, close };
}

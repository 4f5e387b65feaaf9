import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { OutOfTime, type Backend } from '../../verify/index.js';

// The package's own asynchronous call starts a thread each time, and lets it read the text from
// memory that is already reused. So Z3 is called synchronously, in a worker that can be stopped.
const WORKER = `
const { parentPort, workerData } = require('node:worker_threads');
require(workerData).init().then(({ Z3, em }) => {
  const context = Z3.mk_context(Z3.mk_config());
  parentPort.on('message', (commands) => parentPort.postMessage(
    em.ccall('Z3_eval_smtlib2_string', 'string', ['number', 'string'], [context, commands])));
});`;

/** Z3 in a thread of its own. It begins to load at once. */
export class Z3Thread {
  private readonly worker = new Worker(WORKER, {
    eval: true,
    workerData: createRequire(import.meta.url).resolve('z3-solver'),
    execArgv: [],
  });
  private failure: Error | undefined;
  private pending: { resolve(output: string): void; reject(error: Error): void } | undefined;

  constructor() {
    this.worker.on('message', (output: string) => this.pending?.resolve(output));
    this.worker.on('error', (error) => {
      this.failure = error;
      this.pending?.reject(error);
    });
  }

  until(deadlineMs: number = Infinity): Backend {
    return async (commands) => {
      if (this.failure) throw this.failure;
      let timer: NodeJS.Timeout | undefined;
      try {
        return await new Promise<string>((resolve, reject) => {
          this.pending = { resolve, reject };
          // The late answer must never be taken for that of a later query.
          const giveUp = (): void => reject((this.failure = new OutOfTime()));
          if (deadlineMs < Infinity)
            timer = setTimeout(giveUp, Math.max(0, deadlineMs - Date.now()));
          this.worker.postMessage(commands);
        });
      } finally {
        clearTimeout(timer);
      }
    };
  }

  async stop(): Promise<void> {
    await this.worker.terminate();
  }
}

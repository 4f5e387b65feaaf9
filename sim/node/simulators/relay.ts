import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';

// Node reads a child's pipes only from an event loop, and the bench is synchronous. So a worker
// owns the child, and wakes the main thread whenever it has posted something.
const WORKER = `
const { spawn } = require('node:child_process');
const { port, posted } = require('node:worker_threads').workerData;
const post = (event) => { port.postMessage(event); Atomics.add(posted, 0, 1); Atomics.notify(posted, 0); };
let child;
port.on('message', ({ start, text }) => {
  if (!start) return child.stdin.write(text);
  const { id, command, args, cwd } = start;
  child = spawn(command, args, { cwd, windowsHide: true });
  post({ id, pid: child.pid });
  child.stdin.on('error', () => {});
  child.stdout.setEncoding('latin1').on('data', (output) => post({ id, output }));
  child.stderr.setEncoding('latin1').on('data', (errors) => post({ id, errors }));
  child.on('error', (error) => post({ id, errors: error.message, ended: true }));
  child.on('close', () => post({ id, ended: true }));
});`;

export interface ChildEvent {
  readonly id: number;
  readonly pid?: number;
  readonly output?: string;
  readonly errors?: string;
  readonly ended?: boolean;
}

/** Talks to one child process at a time, synchronously. */
export class Relay {
  private readonly channel = new MessageChannel();
  private readonly posted = new Int32Array(new SharedArrayBuffer(4));
  private readonly worker = new Worker(WORKER, {
    eval: true,
    execArgv: [],
    workerData: { port: this.channel.port2, posted: this.posted },
    transferList: [this.channel.port2],
  });
  private id = 0;

  constructor() {
    this.worker.unref();
  }

  /** Whatever an earlier child still sends is dropped. */
  start(command: string, args: readonly string[], cwd: string): void {
    this.channel.port1.postMessage({ start: { id: ++this.id, command, args, cwd } });
  }

  write(text: string): void {
    this.channel.port1.postMessage({ text });
  }

  /** Undefined once the deadline has passed with nothing to read. */
  next(deadlineMs: number): ChildEvent | undefined {
    for (;;) {
      const seen = Atomics.load(this.posted, 0);
      const event = receiveMessageOnPort(this.channel.port1)?.message as ChildEvent | undefined;
      if (event?.id === this.id) return event;
      if (event) continue;
      if (Atomics.wait(this.posted, 0, seen, Math.max(0, deadlineMs - Date.now())) === 'timed-out')
        return undefined;
    }
  }

  close(): void {
    this.channel.port1.close();
    void this.worker.terminate();
  }
}

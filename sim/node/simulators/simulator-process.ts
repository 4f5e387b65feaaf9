import {
  INSTANCES,
  MARK,
  REQUEST_PORTS,
  SimulatorFailure,
  type Device,
} from '../../cosim/index.js';
import { Relay } from './relay.js';
import type { Workspace } from './workspace.js';

/** A healthy simulator sends a line every few milliseconds. */
const SILENCE_SECONDS = 5;
const START_SECONDS = 10;
const KEPT_CHATTER = 2000;
/** As GHDL and Icarus print one that does not end the simulation. */
const FAILED_ASSERTION = /:\((?:assertion|report) error\):|^ERROR: /;

export interface Command {
  readonly tool: string;
  readonly args: readonly string[];
  /** How many copies of the design its bench holds, if not the usual number. */
  readonly instances?: number;
}

/** A running HDL simulator, restarted whenever its instances are used up or it has failed. */
export class SimulatorProcess {
  /** It stopped answering once. */
  isStuck = false;
  /** The width of each port, as the simulator gave them. */
  widths: number[] = [];
  private readonly relay = new Relay();
  private pid = 0;
  private unused = 0;
  private current: Device | undefined;
  /** It would fail in the same way again, and perhaps after another time-out. */
  private failedToStart: SimulatorFailure | undefined;
  private unfinishedLine = '';
  /** The end of all that is not the protocol: the simulator's messages, and the design's. */
  private chatter = '';
  private readonly assertions: string[] = [];

  constructor(
    private readonly workspace: Workspace,
    private readonly command: Command,
  ) {}

  /** The next instance. The one before it can no longer be used. */
  open(invertReset: boolean): Device {
    let isFresh = true;
    const device: Device = {
      run: (cycles, levels) => {
        if (isFresh) this.moveOn(device);
        isFresh = false;
        if (this.current !== device) throw new Error('an HDL design runs one case at a time');
        const request = REQUEST_PORTS.map(
          (_, at) => (levels[at] ?? 0) ^ Number(invertReset && at === 0),
        );
        return this.ask(`${cycles} ${request.join(' ')}`);
      },
      takeAssertions: () => this.takeAssertions(),
    };
    return device;
  }

  /** Sends a line to a simulator that has been started, and gives the answer without its marks. */
  ask(request: string): string {
    this.relay.write(`${request}\n`);
    return this.answer(SILENCE_SECONDS);
  }

  takeAssertions(): string[] {
    return this.assertions.splice(0);
  }

  start(): void {
    if (this.failedToStart) throw this.failedToStart;
    this.kill();
    this.unfinishedLine = this.chatter = '';
    this.relay.start(this.command.tool, this.command.args, this.workspace.folder);
    try {
      this.widths = this.answer(START_SECONDS).split(' ').slice(1).map(Number);
    } catch (error) {
      if (error instanceof SimulatorFailure) this.failedToStart = error;
      throw error;
    }
    [this.unused, this.current, this.chatter] = [
      this.command.instances ?? INSTANCES,
      undefined,
      '',
    ];
  }

  close(): void {
    this.kill();
    this.relay.close();
  }

  private moveOn(device: Device): void {
    if (this.unused === 0) this.start();
    if (this.current) this.relay.write('0\n');
    this.current = device;
    this.unused--;
    this.assertions.length = 0;
    this.chatter = '';
  }

  private answer(seconds: number): string {
    let answer = '';
    for (let deadline = Date.now() + seconds * 1000; ;) {
      const event = this.relay.next(deadline);
      if (event?.pid) this.workspace.guard((this.pid = event.pid));
      const lines = (this.unfinishedLine + (event?.output ?? '')).split('\n');
      this.unfinishedLine = (lines.pop() ?? '').slice(-2 * KEPT_CHATTER);
      for (const line of [...lines, ...(event?.errors === undefined ? [] : [event.errors])]) {
        const at = line.indexOf(MARK);
        if (at < 0) this.overhear(line);
        else
          [answer, deadline] = [
            answer + line.slice(at + MARK.length).trimEnd(),
            Date.now() + seconds * 1000,
          ];
      }
      if (answer.endsWith('!')) return answer.slice(0, -1);
      if (event?.ended) throw this.ended(answer);
      // A loop that prints is never silent, so the deadline is checked even when something came.
      if (!event || (event.output !== undefined && Date.now() > deadline + seconds * 1000)) {
        this.kill();
        this.isStuck = true;
        throw new SimulatorFailure(
          'stuck',
          `Simulated time stood still for ${seconds} s, so the simulator was stopped.`,
          answer,
        );
      }
    }
  }

  private overhear(line: string): void {
    this.chatter = `${this.chatter}${line}\n`.slice(-KEPT_CHATTER);
    if (this.assertions.length > 0 || !FAILED_ASSERTION.test(line)) return;
    this.assertions.push(
      this.workspace.restoreNames(
        line
          .slice(0, KEPT_CHATTER)
          .replace(/:@\w+:/, ': ')
          .trim(),
      ),
    );
  }

  private ended(partial: string): SimulatorFailure {
    this.pid = 0;
    this.kill();
    const lines = this.workspace.restoreNames(this.chatter + this.unfinishedLine).split('\n');
    const said = lines
      .map((line) => line.replace(/^\S*ghdl[\w.-]*:(?:error:|info:)?/, '').trim())
      .filter((line) => line !== '' && !/^(simulation failed|in process |from:)|lcdsim_/.test(line))
      .slice(-3)
      .join('; ');
    if (said.includes('stop-delta')) {
      return new SimulatorFailure(
        'stuck',
        'Signals kept changing while simulated time stood still.',
        partial,
      );
    }
    return new SimulatorFailure(
      'crash',
      `The simulation ended${said ? `: ${said}` : ' by itself'}.`,
      partial,
    );
  }

  private kill(): void {
    try {
      if (this.pid > 0) process.kill(this.pid, 'SIGKILL');
    } catch {
      // It has ended already.
    }
    this.workspace.guard((this.pid = 0));
    this.unused = 0;
  }
}

import type { Point } from '../../chips/index.js';
import type { Case } from '../report.js';
import { openSession } from '../session/open.js';
import type { Session, Stride } from '../session/session.js';

/** The one place in time that every view shows, and the ways to move it. */
export class Cursor {
  caseIndex = 0;
  session: Session;
  timePs: number;
  /** Why the last move did not do what was asked, or where it led. */
  message = '';
  onMove: () => void = () => undefined;

  constructor(private readonly cases: readonly Case[]) {
    this.session = openSession(this.case.session);
    this.timePs = this.firstPlace();
  }

  get case(): Case {
    const found = this.cases[this.caseIndex];
    if (!found) throw new Error('The report has no such case.');
    return found;
  }

  /** The rules that are first broken at the cursor. */
  get rules(): string[] {
    return this.case.findings
      .filter(({ timePs }) => this.holds(timePs) && this.tickOf(timePs) === this.timePs)
      .map(({ rule }) => rule);
  }

  open(caseIndex: number, timePs?: number): void {
    if (caseIndex !== this.caseIndex) {
      this.caseIndex = caseIndex;
      this.session = openSession(this.case.session);
    }
    if (timePs === undefined) this.goTo(this.firstPlace());
    else
      this.goTo(
        this.tickOf(timePs),
        this.holds(timePs) ? '' : 'That is outside what this report keeps.',
      );
  }

  goTo(timePs: number, message: string = ''): void {
    this.timePs = this.session.snap(timePs);
    this.message = message;
    this.onMove();
  }

  /** Whether there was anywhere to go. */
  step(stride: Stride, direction: 1 | -1): boolean {
    const from = this.timePs;
    this.goTo(this.session.move(from, stride, direction));
    return this.timePs !== from;
  }

  /** Goes round from the last finding to the first, and from one case to the next. */
  toFinding(direction: 1 | -1): void {
    const times = this.case.findings.map(({ timePs }) => timePs);
    times.sort((a, b) => (a - b) * direction);
    const ahead = times.find((time) => (this.tickOf(time) - this.timePs) * direction > 0);
    const { length } = this.cases;
    if (ahead === undefined && length > 1)
      this.open((this.caseIndex + direction + length) % length);
    else if (times.length > 0) this.open(this.caseIndex, ahead ?? times[0]);
  }

  /** To the write that gave the pixel the colour that it has at `asOfPs`. */
  toWrite({ x, y }: Point, asOfPs: number): void {
    const timePs = this.session.writeOf(x, y, asOfPs);
    if (timePs === undefined) this.goTo(this.timePs, `No write to (${x}, ${y}) up to there.`);
    else this.goTo(timePs, `The write of pixel (${x}, ${y}).`);
  }

  /** The start of the cycle or step in which a time lies. */
  private tickOf(timePs: number): number {
    const nearest = this.session.snap(timePs);
    return nearest > timePs ? this.session.move(nearest, 'tick', -1) : nearest;
  }

  private holds(timePs: number): boolean {
    const { startPs, endPs, periodPs = 0 } = this.session;
    return timePs >= startPs && timePs <= endPs + periodPs;
  }

  private firstPlace(): number {
    const { session } = this;
    const finding = this.case.findings.find(({ timePs }) => this.holds(timePs));
    return this.tickOf(finding?.timePs ?? session.move(session.startPs, 'word', 1));
  }
}

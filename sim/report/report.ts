import type { Design } from '../run/index.js';
import type { Finding } from '../findings.js';
import type { Markup } from './html.js';
import type { SessionData } from './session/data.js';

/** Something to step through: a run, a recording or a counterexample. */
export interface Case {
  readonly title: string;
  readonly session: SessionData;
  readonly findings: readonly Pick<Finding, 'rule' | 'timePs'>[];
}

/** A picture of the design, or the sentence that says why there is none. */
export type Drawing = { readonly svg: string } | { readonly omitted: string };

export interface Drawings {
  readonly chart: Drawing;
  readonly datapath: Drawing;
}

/** What the command hands to the viewer. */
export interface ViewerData {
  readonly cases: readonly Case[];
  readonly drawings?: Drawings;
}

export interface Headline {
  readonly word: string;
  readonly tone: 'good' | 'doubt' | 'bad';
  readonly detail: string;
}

/** What one command has to say. */
export interface Report {
  readonly command: 'run' | 'verify' | 'check' | 'board';
  readonly title: string;
  /** Short phrases under the title. */
  readonly facts: readonly string[];
  readonly findings: readonly Finding[];
  /** By default PASS or FAIL, and the number of findings. */
  readonly verdict?: Headline;
  readonly body: Markup;
  readonly cases: readonly Case[];
  readonly design?: Design;
}

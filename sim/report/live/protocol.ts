/** What the server and the live page say to each other. */

/** A key, a switch or another input, by a name that `Board` knows. */
export interface Control {
  readonly name: string;
  /** The design's own name for it. */
  readonly port: string;
  /** A key is down, or a switch is up. */
  readonly isOn: boolean;
}

/** Each string goes into the element of that id. */
export interface LiveView {
  /** Made with `markup`, so that the design's text in it is escaped. */
  readonly html: Readonly<Record<string, string>>;
  readonly text: Readonly<Record<string, string>>;
  /** Among `running`, `paused`, `dark`, `sends` and `hears`, for the style sheet. */
  readonly flags: string;
  /** The names of the controls that are on. */
  readonly on: readonly string[];
}

/** Whole rows of the screen from `top`, as RGBA in base 64. */
export interface Band {
  readonly top: number;
  readonly rgba: string;
}

/** `html`, `text` and `band` hold only what has changed. */
export type Update = LiveView & { readonly band?: Band };

export type Command =
  | { readonly do: 'key' | 'switch'; readonly name: string; readonly on: boolean }
  | { readonly do: 'type'; readonly text: string }
  | { readonly do: 'pause'; readonly on: boolean }
  | { readonly do: 'reset' };

export const SCREEN = { width: 240, height: 320 } as const;
export const MOST_FILE_BYTES = 8 * 2 ** 20;

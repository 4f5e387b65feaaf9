import { decodeEightBit, decodeText, refuseBinary } from './decode-text.js';
import { PlainOperations } from './plain-operations.js';

const LINE_FEED = 10;
/** Fewer lines than this are smaller as commands of their own. */
const FEWEST_PACKED = 16;
const plain = new PlainOperations();

/** A script's text without its long runs of plain operations, and where in it each run stood. */
export interface SievedScript {
  readonly text: string;
  readonly runs: readonly { readonly at: number; readonly values: Int32Array }[];
}

/**
 * Takes the runs of plain operations out of a script as its bytes go by. Programs write those by
 * the million, and making text, words and objects of them would take longer than simulating them.
 */
export class Sieve {
  private readonly kept: Uint8Array[] = [];
  /** Each with the line feeds kept before it, which unlike bytes are the same once decoded. */
  private readonly runs: { lineFeeds: number; values: Int32Array }[] = [];
  private lineFeeds = 0;
  private midLine = false;

  /** A piece may end anywhere, and may be overwritten afterwards. */
  take(piece: Uint8Array): void {
    let keptFrom = 0;
    for (let at = 0; at < piece.length;) {
      const lines = this.midLine ? 0 : plain.scan(piece, at);
      if (lines >= FEWEST_PACKED) {
        this.keep(piece.subarray(keptFrom, at));
        this.runs.push({ lineFeeds: this.lineFeeds, values: plain.values.slice(0, 2 * lines) });
        keptFrom = at = plain.end;
        continue;
      }
      const lineEnd = piece.indexOf(LINE_FEED, lines > 0 ? plain.end : at);
      this.midLine = lineEnd < 0;
      this.lineFeeds += lines + Number(!this.midLine);
      at = this.midLine ? piece.length : lineEnd + 1;
    }
    this.keep(piece.subarray(keptFrom));
  }

  /** For the bytes of a file, in any encoding that a script may have. */
  decode(file: string): SievedScript {
    const bytes = this.rest();
    // A run is ASCII, so what is left around it cannot be UTF-16, whatever it looks like.
    return this.placeRuns(
      this.runs.length > 0 ? refuseBinary(decodeEightBit(bytes), file) : decodeText(bytes, file),
    );
  }

  static ofText(text: string): SievedScript {
    const sieve = new Sieve();
    sieve.take(new TextEncoder().encode(text));
    return sieve.placeRuns(sieve.runs.length > 0 ? new TextDecoder().decode(sieve.rest()) : text);
  }

  private keep(bytes: Uint8Array): void {
    if (bytes.length > 0) this.kept.push(new Uint8Array(bytes));
  }

  private rest(): Uint8Array {
    const bytes = new Uint8Array(this.kept.reduce((sum, { length }) => sum + length, 0));
    let at = 0;
    for (const part of this.kept) {
      bytes.set(part, at);
      at += part.length;
    }
    return bytes;
  }

  private placeRuns(text: string): SievedScript {
    let [at, passed] = [0, 0];
    const runs = this.runs.map(({ lineFeeds, values }) => {
      for (; passed < lineFeeds; passed++) at = text.indexOf('\n', at) + 1;
      return { at, values };
    });
    return { text, runs };
  }
}

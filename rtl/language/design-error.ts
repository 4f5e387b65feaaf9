/** Where something was described. The stack is only parsed when a message needs it. */
export class Origin {
  private readonly source: Error | { file: string; line: number };

  /** A line of an HDL file, or by default the caller's own. */
  constructor(place?: { readonly file: string; readonly line: number }) {
    this.source = place ? { file: place.file, line: place.line } : new Error();
  }

  static at(file: string, line: number): Origin {
    return new Origin({ file, line });
  }

  /** The innermost caller outside the language and its parts: the designer's own line. */
  locate(): { file: string; line: number } | undefined {
    if ('file' in this.source) return this.source;
    const frames = (this.source.stack ?? '').split('\n').flatMap((text) => {
      const match = /(?:\(|at (?:async )?(?!.*\(.*\)$)|@)(.+?):(\d+):\d+\)?$/.exec(text);
      return match?.[1] === undefined ? [] : [{ file: toPath(match[1]), line: Number(match[2]) }];
    });
    // The first frame is this very code, which tells where the library is, bundled or not.
    const folder = frames[0]?.file.replace(/[^\\/]+$/, '') ?? '';
    const parts = folder.replace(/language(?=.$)/, 'parts');
    const isLibrary = (file: string): boolean => file.startsWith(folder) || file.startsWith(parts);
    return frames.find(({ file }) => !isLibrary(file) && !file.startsWith('node:'));
  }

  toString(): string {
    const place = this.locate();
    return place ? `${place.file}:${place.line}` : 'an unknown place';
  }
}

function toPath(location: string): string {
  if (!location.startsWith('file://')) return location;
  return decodeURIComponent(location.replace(/^file:\/\/(\/(?=[A-Za-z]:))?/, ''));
}

/** A mistake in a hardware description. The message names the line, the signal and the fix. */
export class DesignError extends Error {
  override readonly name = 'DesignError';
  /** @internal The message without its place. */
  readonly reason: string;
  /** @internal */
  readonly place: ReturnType<Origin['locate']>;

  constructor(cause: string, origin: Pick<Origin, 'locate'> = new Origin()) {
    const place = origin.locate();
    super(place ? `${place.file}:${place.line}: ${cause}` : cause);
    this.reason = cause;
    this.place = place;
  }
}

/** Names go into generated code and HDL, so only plain identifiers are taken. */
export function checkName(name: string, what: string): void {
  if (typeof name !== 'string' || !/^[A-Za-z_]\w{0,99}$/.test(name)) {
    throw new DesignError(
      `${JSON.stringify(name)} cannot name a ${what}. Use up to 100 letters, digits and underscores, and do not begin with a digit.`,
    );
  }
}

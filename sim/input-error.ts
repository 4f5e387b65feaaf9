export interface Place {
  readonly file: string;
  readonly line?: number;
}

/** Input that cannot be used. Its message names the place, the cause and what to do about it. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    cause: string,
    readonly place?: Place,
  ) {
    super(place ? `${formatPlace(place)}: ${cause}` : cause);
  }
}

export function formatPlace({ file, line }: Place): string {
  return line === undefined ? file : `${file}:${line}`;
}

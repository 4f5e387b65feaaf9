/** The most that a script may ask for. docs/scripts.md sends users here. */
export const LIMITS = {
  scriptBytes: 64_000_000,
  imageFileBytes: 100_000_000,
  /** In all the different images of one script, which stay in memory. */
  imagePixels: 100_000_000,
  /** In one `wait` or `drive`. */
  clocks: 100_000_000,
  /** That all the `repeat`s of one script add. */
  repeatedCommands: 5_000_000,
  pathCharacters: 4096,
  rectSide: 65_535,
  textCharacters: 1000,
  textScale: 32,
} as const;

export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function tooLarge(what: string, limitBytes: number): string {
  return `the ${what} is larger than the limit of ${limitBytes / 1e6} MB. Use a smaller file.`;
}

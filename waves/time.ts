const UNITS: readonly (readonly [name: string, picoseconds: number])[] = [
  ['s', 1e12],
  ['ms', 1e9],
  ['µs', 1e6],
  ['ns', 1e3],
];

/** A time for people to read, such as `80 ns` or `6.144 ms`, to three decimals. */
export function formatTime(picoseconds: number): string {
  const [name, size] = UNITS.find(([, unit]) => Math.abs(picoseconds) >= unit) ?? ['ns', 1e3];
  return `${Number((picoseconds / size).toFixed(3))} ${name}`;
}

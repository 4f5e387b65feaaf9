/** Orders by the first merit that differs, the higher first. */
export function byMerits(a: readonly number[], b: readonly number[]): number {
  return a.map((merit, at) => (b[at] ?? 0) - merit).find(Boolean) ?? 0;
}

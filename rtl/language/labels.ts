/** Names by value. One-hot codes leave holes, up to index 2^31: never iterate, but use `labelled`. */
export type Labels = readonly string[];

export function toLabels(names: Iterable<readonly [value: number, name: string]>): Labels {
  const labels: string[] = [];
  for (const [value, name] of names) labels[value] = name;
  return labels;
}

/** The values that have a name, in rising order. */
export function labelled(labels: Labels = []): [value: number, name: string][] {
  return Object.entries(labels).map(([value, name]) => [Number(value), name]);
}

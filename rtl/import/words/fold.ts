/** Computes a value for `root` from those of its parts, each once, with no recursion. */
export function fold<Node, Value>(
  root: Node,
  done: Map<Node, Value>,
  partsOf: (node: Node) => readonly Node[],
  combine: (node: Node, parts: Value[]) => Value,
): Value {
  const stack = [root];
  for (let node = stack.at(-1); node !== undefined; node = stack.at(-1)) {
    if (!done.has(node)) {
      const parts = partsOf(node);
      const height = stack.length;
      for (const part of parts) if (!done.has(part)) stack.push(part);
      if (stack.length > height) continue;
      const values = parts.map((part) => done.get(part) as Value);
      done.set(node, combine(node, values));
    }
    stack.pop();
  }
  return done.get(root) as Value;
}

export function chunks<Item>(items: readonly Item[], size: number): Item[][] {
  const length = Math.ceil(items.length / size);
  return Array.from({ length }, (_, at) => items.slice(at * size, (at + 1) * size));
}

export function times<Item>(length: number, make: (at: number) => Item): Item[] {
  return Array.from({ length }, (_, at) => make(at));
}

/** The item at a place that must exist. */
export function nth<Item>(items: readonly Item[], at: number): Item {
  const item = items.at(at);
  if (item === undefined) throw new RangeError(`There is no item ${at} among ${items.length}.`);
  return item;
}

export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

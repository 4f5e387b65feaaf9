/**
 * Visits everything under `root` that is not `done`, each after its inputs. `finish` must make a node
 * done. A chain may be far deeper than the call stack, so nothing that follows wiring may recurse.
 */
export function walk<Node>(
  root: Node,
  done: { has(node: Node): boolean },
  inputsOf: (node: Node) => Iterable<Node>,
  finish: (node: Node) => void,
): void {
  if (done.has(root)) return;
  const stack = [{ node: root, inputs: inputsOf(root)[Symbol.iterator]() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const input = top.inputs.next();
    if (input.done) {
      stack.pop();
      finish(top.node);
    } else if (!done.has(input.value)) {
      stack.push({ node: input.value, inputs: inputsOf(input.value)[Symbol.iterator]() });
    }
  }
}

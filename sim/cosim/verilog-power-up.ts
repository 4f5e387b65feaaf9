const SCOPE = /^(S_\w+) \.scope ([\w.]+), "([^"]*)" .*?(?:, (S_\w+))?;/;
const VARIABLE = /^(v\w+) \.var(?:\/[si])? "([A-Za-z_][\w$]*)", (-?\d+) (-?\d+);/;
const MEMORY = /^v\w+ \.array(?:\/[si])? "([A-Za-z_][\w$]*)", (-?\d+) (-?\d+), (-?\d+) (-?\d+);/;
const WRITE = /%(?:store|assign)\/vec4\S* (v\w+)/g;

/**
 * Statements, of a line each, that put 0 in every register and memory word that is still all X, as
 * configuring an FPGA does. `program` is what Icarus compiled, which lists them all. A `reg` that
 * nothing assigns is no register, and stays undefined.
 */
export function verilogPowerUp(program: string): string[] {
  const written = new Set([...program.matchAll(WRITE)].map(([, label]) => label));
  const paths = new Map<string, string | undefined>();
  let path: string | undefined;
  const clear = (name: string, left = '', right = ''): string => {
    const [target, width] = [`${path ?? ''}.${name}`, Math.abs(Number(left) - Number(right)) + 1];
    // The braces get round the cast that an enum would need.
    return `if (${target} === {${width}{1'bx}}) {${target}} = 0;`;
  };
  return program.split('\n').flatMap((line) => {
    const [, scope, kind = '', own = '', parent] = SCOPE.exec(line) ?? [];
    if (scope) {
      const outer = parent && paths.get(parent);
      const isStatic = /^(?:module|generate|begin|fork)$/.test(kind);
      path = parent === undefined ? own : outer && isStatic ? `${outer}.${own}` : undefined;
      paths.set(scope, path);
    }
    if (!path?.includes('.')) return [];
    const [, label, name = '', left, right] = VARIABLE.exec(line) ?? [];
    if (written.has(label)) return clear(name, left, right);
    const [, memory, from, to, ...range] = MEMORY.exec(line) ?? [];
    if (!memory) return [];
    const [low, high] = [Number(from), Number(to)].sort((a, b) => a - b) as [number, number];
    return `for (at = ${low}; at <= ${high}; at = at + 1) ${clear(`${memory}[at]`, ...range)}`;
  });
}

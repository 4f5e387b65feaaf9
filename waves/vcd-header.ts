export interface VcdVariable {
  /** Dots separate nested scopes. */
  readonly name: string;
  readonly width: number;
  readonly code: string;
  /** Declared as a string, which GTKWave shows with no set-up. */
  readonly isText: boolean;
}

interface Scope {
  readonly variables: string[];
  readonly children: Map<string, Scope>;
}

// Codes are printable ASCII after `$`, so that none can be taken for a time or a keyword.
const FIRST_CODE = 37;
const CODES = 127 - FIRST_CODE;

export function vcdCode(index: number): string {
  const last = String.fromCharCode(FIRST_CODE + (index % CODES));
  return index < CODES ? last : vcdCode(Math.floor(index / CODES) - 1) + last;
}

/** Text as one VCD token. */
export function vcdToken(text: string): string {
  return text.replace(/^\$|[\s\p{Cc}\\]/gu, '_') || '_';
}

export function vcdHeader(top: string, variables: readonly VcdVariable[]): string {
  const root = emptyScope();
  for (const { name, width, code, isText } of variables) {
    const path = name.split('.').map(vcdToken);
    const leaf = path.pop() ?? '';
    let scope = root;
    for (const part of path) {
      const child = scope.children.get(part) ?? emptyScope();
      scope.children.set(part, child);
      scope = child;
    }
    const range = width > 1 && !isText ? ` [${width - 1}:0]` : '';
    const type = isText ? 'string 1' : `wire ${width}`;
    scope.variables.push(`$var ${type} ${code} ${leaf}${range} $end\n`);
  }
  const scopes = declare(vcdToken(top), root);
  return `$version lcdsim $end\n$timescale 1ps $end\n${scopes}$enddefinitions $end\n`;
}

function emptyScope(): Scope {
  return { variables: [], children: new Map() };
}

function declare(name: string, { variables, children }: Scope): string {
  const nested = [...children].map(([childName, child]) => declare(childName, child));
  return `$scope module ${name} $end\n${variables.join('')}${nested.join('')}$upscope $end\n`;
}

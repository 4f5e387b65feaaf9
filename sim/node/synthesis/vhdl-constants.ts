// Where branches assign parts of a vector that holds a constant, GHDL 2.0 cuts the constant from the
// wrong end: x"2A" becomes x"54". It cuts nets correctly, so these edits make it see nets instead.
import { ImportError } from '../../../rtl/import/index.js';
import type { GhdlNode as Node } from '../../cosim/index.js';
import type { Workspace } from '../simulators/workspace.js';
import type { Edits } from './vhdl-edits.js';
import { bodyOf, writesIn, type Write } from './vhdl-writes.js';

/** The start of the names that the edits declare. */
export const ADDED = 'lcdsim_added_';
const PROBE = `entity lcdsim_probe is port (s, b : in bit; y : out bit_vector(7 downto 0)); end;
architecture a of lcdsim_probe is begin process (s, b) begin y <= x"00";
case s is when '0' => y <= x"2A"; when '1' => y(0) <= b; end case; end process; end;`;

export function hideConstants(edits: Edits, workspace: Workspace): void {
  const { tree } = edits;
  const writes = writesIn(tree);
  const fills = writes.filter((write) => write.fills);
  const cuts = writes.filter((write) => write.cuts);
  const meets = (a: Write, b: Write): boolean =>
    a !== b && a.object === b.object && outermost(a.body) === outermost(b.body);
  // A subprogram's variables start as constants.
  const variables = cuts.filter(
    ({ object }) =>
      object.kind.includes('variable') &&
      (fills.some((fill) => fill.object === object) || !isProcess(bodyOf(object))),
  );
  const signals = fills.filter(
    (fill) => fill.object.kind.includes('signal') && cuts.some((cut) => meets(cut, fill)),
  );
  if (variables.length + signals.length === 0 || cutsCorrectly(workspace)) return;

  // The first copy brings the constant into the branch, and the second makes one net of the parts.
  for (const { statement, object } of variables) {
    const copy = `${object.get('identifier')} := ${object.get('identifier')};`;
    edits.before(statement, copy);
    edits.after(statement, copy);
  }
  // GHDL does not know that a variable which is never assigned stays false.
  signals.forEach(({ statement, name, body, object }, at) => {
    if (!isProcess(body) || statement.kind === 'procedure_call_statement') {
      throw new ImportError(
        `${tree.nameOf(object)} is assigned both whole and in parts, once through a procedure. This version of GHDL may synthesise that wrongly: use a later one.`,
        'tool',
        tree.placeOf(statement),
      );
    }
    const [never, other] = [`${ADDED}never${at}`, `${ADDED}other${at}`];
    const root = rootOf(name);
    const subtype = subtypeOf(tree.named(root) ?? object, edits);
    const target = edits.textFrom(root, /[<,)=]/);
    const value = other + target.slice(root.get('identifier').length);
    edits.declare(body, `variable ${never} : boolean := false; variable ${other} : ${subtype};`);
    edits.after(statement, `if ${never} then ${target} <= ${value}; end if;`);
  });
}

function cutsCorrectly(workspace: Workspace): boolean {
  const probe = workspace.write('lcdsim_probe.vhd', PROBE);
  const { stdout } = workspace.run('ghdl', ['--synth', '--out=raw', probe, '-e', 'lcdsim_probe']);
  return stdout.includes("7'uh15");
}

function rootOf(name: Node): Node {
  const prefix = name.child('prefix');
  return prefix ? rootOf(prefix) : name;
}

function outermost(body: Node): Node {
  const outer = bodyOf(body);
  return outer ? outermost(outer) : body;
}

function isProcess(node: Node | undefined): boolean {
  return node?.kind.endsWith('process_statement') ?? false;
}

/** As its declaration spells it. A port may leave its range to its instance. */
function subtypeOf(object: Node, edits: Edits): string {
  const subtype = edits
    .textFrom(object, /[;)=]/)
    .replace(/^[^:]*:\s*(?:(?:out|inout|buffer)\b)?|(?::|\bis\b.*)$/gi, '');
  const isOpen = /^\s*(?:(?:std_u?logic|bit)_vector|(?:un)?signed)\s*$/i.test(subtype);
  return subtype + (isOpen ? `(${object.get('identifier')}'range)` : '');
}

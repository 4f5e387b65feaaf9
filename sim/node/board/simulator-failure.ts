import type { Project } from '../../board/index.js';
import { lineAt, withoutVhdlComments, type SimulatorFailure } from '../../cosim/index.js';
import type { Occurrence } from '../../findings.js';
import { formatPlace, type Place } from '../../input-error.js';

/** What can end a simulation, or hold it up, without the simulator saying where. */
const SUSPECTS = {
  crash: { vhdl: /\b(?:finish|stop)\s*[;(]/gi, verilog: /\$(?:finish|stop|fatal)\b/g },
  stuck: {
    vhdl: /\bwhile\b|(?<=(?:[;:]|\b(?:begin|then|else))\s*)\bloop\b|(?<!\bend\s+)\bprocess\b(?!\s*\()/gi,
    verilog: /\b(?:while|forever)\b|\balways\b(?!\s*[@#])/g,
  },
};
const FIXES = {
  crash:
    'A simulator stops at an index or an integer out of its range, where a board goes on: keep it within range.',
  stuck: 'Look for a loop with no way out, a process with no wait, or logic that feeds itself.',
};
const MOST_SUSPECTS = 3;

/** Always with a line of the user's: the simulator's own, or else the likeliest. */
export function describeFailure({ kind, message }: SimulatorFailure, project: Project): Occurrence {
  const after = 'That was at this time or soon after, and the screen is as it was then.';
  if (project.sources.some(({ file }) => message.includes(`${file}:`))) {
    const fix = /bound|overflow|range/.test(message) ? FIXES.crash : 'Mend what it names.';
    return { text: `${message} ${after} ${fix}` };
  }
  const { netlist, top } = project;
  const refused = netlist instanceof Error ? netlist : undefined;
  const places: Place[] = [
    ...(refused?.kind === 'loop' && kind === 'stuck' ? [refused.source ?? []].flat() : []),
    ...suspects(project, kind),
    refused?.source ?? top,
  ];
  const named = [...new Set(places.map(formatPlace))].slice(0, MOST_SUSPECTS).join(', ');
  const fix = kind === 'stuck' ? ` ${FIXES.stuck}` : '';
  return { text: `${message} ${after}${fix} The simulator names no line; start with ${named}.` };
}

function suspects({ sources }: Project, kind: SimulatorFailure['kind']): Place[] {
  return sources.flatMap(({ file, text, language }) => {
    const code =
      language === 'vhdl'
        ? withoutVhdlComments(text)
        : text.replace(/\/\/.*|\/\*[^]*?\*\//g, (comment) => comment.replace(/./g, ' '));
    const found = [...code.matchAll(SUSPECTS[kind][language])].slice(0, MOST_SUSPECTS);
    return found.map(({ index }) => ({ file, line: lineAt(code, index) }));
  });
}

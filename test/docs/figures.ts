import { lcdCtrl, simulate, toPng, toSvg } from '../../sim/index.js';
import { CHIPS } from '../../sim/chips/registry.js';
import { simulateChip } from '../../sim/run/chip/simulate-chip.js';
import { datapathDiagram, stateChart } from '../../sim/diagrams/graphviz.js';
import { DEMO_SCRIPT } from '../../sim/script/demo.js';

const diagram = (script, title, clock) => () =>
  toSvg(simulate(script, { clock }).diagram({ title }));

/** How each file in docs/figures is made. */
export const FIGURES = {
  'demo.png': () => toPng(simulate(DEMO_SCRIPT).screen()),
  'states.svg': () => stateChart(lcdCtrl),
  'datapath.svg': () => datapathDiagram(lcdCtrl),
  'cursor.svg': diagram('cursor 0x78 0xA0', 'Setting the cursor to (78h, 0A0h)'),
  'draw.svg': diagram('draw 0x001C 3', 'Drawing three pixels of 001Ch'),
  'clear.svg': diagram('clear navy', 'Clearing the screen'),
  'too-fast.svg': diagram('draw 0x001C 3', 'The same draw at 62.5 MHz', '62.5MHz'),
};

for (const { name } of CHIPS.filter(({ host }) => host)) {
  FIGURES[`${name}.png`] = () => toPng(simulateChip(name).screen());
  FIGURES[`${name}.svg`] = () =>
    toSvg(
      simulateChip(name, 'rect 4 2 2 1 white').diagram({
        title: `Two pixels on the ${name.toUpperCase()}`,
      }),
    );
}

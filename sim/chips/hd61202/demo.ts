import type { Hd61202Host } from './host.js';

/** The last readings, as dots above the chart's floor. */
const TREND = [3, 5, 4, 8, 12, 10, 6, 8, 14, 17, 15, 19];

/** The panel of a flow meter, with all three fonts, lines, outlines and single dots. */
export function drawDemo(host: Hd61202Host): void {
  const fill = (x: number, y: number, width: number, height: number): void =>
    host.draw({ kind: 'rect', x, y, width, height, colour: 0xffffff });
  fill(0, 0, 128, 11);
  host.draw({ kind: 'text', x: 4, y: 2, text: 'WATER FLOW', colour: 0, scale: 1, font: '6x8' });
  host.draw({ kind: 'text', x: 89, y: 2, text: 'Pump 2', colour: 0, scale: 1, font: '6x8' });

  host.print(2, 1, '112.4', '8x15');
  host.print(4, 1, 'L/min');

  host.rectangle(56, 14, 127, 39);
  for (let x = 59; x < 126; x += 4) host.plot(x, 26);
  TREND.slice(1).forEach((height, at) => {
    host.line(59 + 6 * at, 37 - (TREND[at] ?? 0), 65 + 6 * at, 37 - height);
  });

  host.rectangle(0, 43, 127, 51);
  for (let x = 2; x < 90; x += 5) fill(x, 45, 4, 5);

  host.print(7, 0, 'Tank');
  host.print(7, 4, '72%', '8x8');
  host.print(7, 11, 'Set');
  host.print(7, 12, '110', '8x8');
}

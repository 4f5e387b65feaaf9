/** A filled row of a shape that is symmetrical about column `centre`. */
function centredRow(centre: number, y: number, halfWidth: number, colour: string): string {
  const left = Math.max(0, Math.round(centre - halfWidth));
  const right = Math.min(240, Math.round(centre + halfWidth));
  return `rect ${left} ${y} ${right - left} 1 ${colour}`;
}

function rows(top: number, bottom: number, row: (y: number) => string): string {
  return Array.from({ length: bottom - top }, (_, index) => row(top + index)).join('\n');
}

const HORIZON = 176;

const sky = [
  ...['#181848', '#282058', '#402868', '#603070', '#883878'],
  ...['#b04478', '#d85870', '#f07468', '#f89460', '#f8b060'],
]
  .map((colour, band) => `rect 0 ${HORIZON - 100 + band * 10} 240 10 ${colour}`)
  .join('\n');

const stars = [14, 12, 52, 6, 222, 20, 190, 8, 8, 50, 232, 56, 30, 84, 74, 92, 204, 88, 162, 80]
  .flatMap((x, index, all) => (index % 2 ? [] : `rect ${x} ${all[index + 1] ?? 0} 1 1 white`))
  .join('\n');

const sun = rows(HORIZON - 56, HORIZON, (y) =>
  centredRow(120, y, Math.sqrt(36 ** 2 - (y + 0.5 - (HORIZON - 20)) ** 2), '#fff0a8'),
);

const mountain = (centre: number, height: number, slope: number, colour: string): string =>
  rows(HORIZON - height, HORIZON, (y) =>
    centredRow(centre, y, (y + 1 - (HORIZON - height)) * slope, colour),
  );

const reflection = [34, 26, 29, 18, 20, 10, 5]
  .map((half, index) => centredRow(120, HORIZON + 2 + index * 4, half, '#f8c878'))
  .join('\n');

const WAVE_LEFT = 48;
const CLOCK_WIDTH = 15;
const clockEdge = (cycle: number): number => WAVE_LEFT + cycle * CLOCK_WIDTH;

/** A signal that is at its low level for `lowWidth` pixels in each period. */
function squareWave(y: number, cycles: number, lowFrom: number, lowWidth: number): string {
  return rows(0, 12 / cycles, (period) => {
    const start = clockEdge(period * cycles);
    const fall = start + lowFrom;
    const rise = fall + lowWidth;
    const colour = cycles === 1 ? '#8898c8' : '#58e8b0';
    return [
      `line ${start} ${y} ${fall} ${y}`,
      `line ${fall} ${y} ${fall} ${y + 10}`,
      `line ${fall} ${y + 10} ${rise} ${y + 10}`,
      `line ${rise} ${y} ${rise} ${y + 10}`,
      `line ${rise} ${y} ${clockEdge((period + 1) * cycles)} ${y}`,
    ]
      .map((line) => `${line} ${colour}`)
      .join('\n');
  });
}

const words = ['002C', 'F800', '07E0']
  .map((word, index) => {
    const left = clockEdge(index * 4);
    return `rect ${left + 1} 255 58 13 #304078\ntext ${left + 18} 257 "${word}" white`;
  })
  .join('\n');

const colourBars = ['red', 'orange', 'yellow', 'lime', 'cyan', 'blue', 'magenta', 'white']
  .map((colour, index) => `rect ${12 + index * 27} 302 27 8 ${colour}`)
  .join('\n');

/** The scene that `lcdsim run` draws when it is given no script. */
export const DEMO_SCRIPT: string = `clear #101030

# Sunset
${sky}
${stars}
${sun}
${mountain(58, 34, 1.3, '#683068')}
${mountain(186, 28, 1.4, '#683068')}
${mountain(18, 54, 1.1, '#382050')}
${mountain(226, 46, 1.1, '#382050')}
rect 0 ${HORIZON} 240 32 #202860
${reflection}

# Title
text 35 14 "lcdsim" #883878 5
text 33 12 "lcdsim" white 5
text 39 60 "LCD_CTRL → ILI9341, 240×320" #f8c878

# Three words on the bus
text 12 219 "CLK" #8898c8
${squareWave(218, 1, 7, 8)}
text 12 237 "WR_N" #58e8b0
${squareWave(236, 4, 0, CLOCK_WIDTH)}
text 12 257 "DATA" white
${words}

text 19 277 "¡Hola! Kaixo! Hi!" #f8c878 2
${colourBars}
`;

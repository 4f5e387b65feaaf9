import type { Diagram } from '../../../waves/diagram-model.js';
import { toSvg } from '../../../waves/svg.js';
import { COLUMN_WIDTH } from '../../../waves/wavejson-lane.js';
import { toWaveJson } from '../../../waves/wavejson.js';
import { download, element, onClick, parseSvg, SVG } from './dom.js';
import type { Session } from '../session/session.js';

/** In WaveDrom's units: about the height of a diagram, and the width of its names. */
const USUAL_HEIGHT = 600;
const NAMES_WIDTH = 220;
const FEWEST_COLUMNS = 6;

interface Drawn {
  readonly session: Session;
  readonly diagram: Diagram;
  readonly columnWidth: number;
  readonly band: SVGRectElement;
}

/** The WaveDrom window. It stays still while the cursor moves inside it. */
export class WaveView {
  private readonly pane = element('wave');
  /** WaveDrom's style sheet would otherwise restyle the text of the other pictures. */
  private readonly root = this.pane
    .appendChild(document.createElement('div'))
    .attachShadow({ mode: 'open' });
  private drawn: Drawn | undefined;

  constructor() {
    const save = (id: string, name: string, type: string, write: (of: Diagram) => string): void =>
      onClick(id, () => {
        if (this.drawn) download(name, type, write(this.drawn.diagram));
      });
    save('save-svg', 'wave.svg', 'image/svg+xml', toSvg);
    save(
      'save-json',
      'wave.json',
      'application/json',
      (diagram) => `${JSON.stringify(toWaveJson(diagram), undefined, 2)}\n`,
    );
  }

  show(session: Session, timePs: number): void {
    if (this.drawn?.session !== session || !isWellInside(this.drawn.diagram, timePs)) {
      this.drawn = this.draw(session, timePs);
    }
    const { diagram, band, columnWidth } = this.drawn;
    band.setAttribute('x', String(Math.max(0, columnAt(diagram, timePs)) * columnWidth));
  }

  /** The next `show` fits the window to its panel again. */
  forget(): void {
    this.drawn = undefined;
  }

  timeUnder({ clientX, clientY }: MouseEvent): number | undefined {
    if (!this.drawn) return undefined;
    const { diagram, band, columnWidth } = this.drawn;
    const { x } = new DOMPoint(clientX, clientY).matrixTransform(band.getScreenCTM()?.inverse());
    return diagram.columns[Math.floor(x / columnWidth)]?.startPs;
  }

  private draw(session: Session, timePs: number): Drawn {
    const { clientWidth, clientHeight } = this.pane;
    const room = clientWidth / Math.min(1, (clientHeight || 1) / USUAL_HEIGHT) - NAMES_WIDTH;
    const diagram = fittingWindow(session, timePs, room);
    const columnWidth = columnWidthOf(diagram);

    const svg = parseSvg(toSvg(diagram));
    svg.style.cssText = 'display:block;width:100%;height:100%;background:white';
    const band = document.createElementNS(SVG, 'rect');
    band.id = 'cursor';
    band.style.cssText = 'fill:#ff9d0030;stroke:#c2410c;stroke-width:1.5';
    band.setAttribute('width', String(columnWidth));
    band.setAttribute('height', svg.querySelector('#gmark_0_0')?.getAttribute('y2') ?? '0');
    svg.querySelector('#lanes_0')?.append(band);
    this.root.replaceChildren(svg);
    return { session, diagram, columnWidth, band };
  }
}

/** Columns may be wide, and on a bus with no clock one change may take several of them. */
function fittingWindow(session: Session, timePs: number, room: number): Diagram {
  for (let ticks = Math.max(FEWEST_COLUMNS, Math.floor(room / COLUMN_WIDTH)); ;) {
    const diagram = session.window(timePs, ticks);
    const width = diagram.columns.length * columnWidthOf(diagram);
    if (width <= room || ticks === FEWEST_COLUMNS) return diagram;
    ticks = Math.max(FEWEST_COLUMNS, Math.floor((ticks * room) / width));
  }
}

function columnWidthOf(diagram: Diagram): number {
  return toWaveJson(diagram).config.hscale * COLUMN_WIDTH;
}

function columnAt({ columns }: Diagram, timePs: number): number {
  return columns.findLastIndex(({ startPs }) => startPs <= timePs);
}

function isWellInside(diagram: Diagram, timePs: number): boolean {
  const at = columnAt(diagram, timePs);
  return at > 0 && at < diagram.columns.length - 1 && diagram.columns[at]?.fold === undefined;
}

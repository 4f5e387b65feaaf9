import type { Drawing } from '../report.js';
import { element, onClick, parseSvg } from './dom.js';

const ZOOM_STEP = 1.25;
/** Pixels for each of Graphviz's points. Below the smallest, its text cannot be read. */
const SMALLEST_SCALE = 0.85;
const LARGEST_SCALE = 1.1;
const MARGIN = 16;

/** A Graphviz picture that can be zoomed and scrolled, and in which elements are marked. */
export class DrawingPane {
  private readonly pane: HTMLElement;
  private readonly svg: SVGSVGElement | undefined;

  constructor(name: string, drawing: Drawing) {
    this.pane = element(`${name}-view`);
    if ('omitted' in drawing) this.pane.textContent = drawing.omitted;
    else this.svg = this.pane.appendChild(parseSvg(drawing.svg));
    onClick(`${name}-smaller`, () => this.zoom(1 / ZOOM_STEP));
    onClick(`${name}-larger`, () => this.zoom(ZOOM_STEP));
    this.fit();
  }

  find(id: string): SVGGraphicsElement | undefined {
    const found = this.svg?.getElementById(id);
    return found instanceof SVGGraphicsElement ? found : undefined;
  }

  /** Marks these elements, and no others. */
  mark(elements: readonly (Element | undefined)[]): void {
    for (const marked of this.pane.querySelectorAll('.now')) marked.classList.remove('now');
    for (const chosen of elements) chosen?.classList.add('now');
  }

  /** Scrolls the panel, and never the page, until the element shows. */
  follow(target: Element | undefined): void {
    if (!target) return;
    const [box, view] = [target.getBoundingClientRect(), this.pane.getBoundingClientRect()];
    const beyond = (before: number, after: number): number =>
      before < 0 ? before - MARGIN : after > 0 ? after + MARGIN : 0;
    this.pane.scrollBy(
      beyond(box.left - view.left, box.right - view.right),
      beyond(box.top - view.top, box.bottom - view.bottom),
    );
  }

  fit(): void {
    const { svg, pane } = this;
    if (!svg) return;
    const { width } = svg.viewBox.baseVal;
    const fitted = (pane.offsetWidth - 2 * MARGIN) / width;
    const scale = Math.max(SMALLEST_SCALE, Math.min(LARGEST_SCALE, fitted));
    svg.style.width = `${width * scale}px`;
    pane.scrollLeft = (pane.scrollWidth - pane.clientWidth) / 2;
  }

  private zoom(factor: number): void {
    const { svg, pane } = this;
    if (!svg) return;
    const middle = pane.scrollLeft + pane.clientWidth / 2;
    svg.style.width = `${svg.getBoundingClientRect().width * factor}px`;
    pane.scrollLeft = middle * factor - pane.clientWidth / 2;
  }
}

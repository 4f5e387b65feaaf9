import wavedrom, { type Element } from 'wavedrom';
import type { Diagram } from './diagram-model.js';
import { toWaveJson } from './wavejson.js';

/** The diagram as a stand-alone SVG on white, drawn by WaveDrom from `toWaveJson`. */
export function toSvg(diagram: Diagram): string {
  // WaveDrom draws into the skin that it is given.
  const skin = structuredClone(wavedrom.waveSkin.default);
  const svg = wavedrom.renderAny(0, toWaveJson(diagram), { default: skin });
  dropUnusedShapes(svg);
  return `${wavedrom.onml.stringify(svg)}\n`;
}

/** The skin defines some 200 shapes, 40 kB, of which a figure uses about 20. */
function dropUnusedShapes(svg: Element): void {
  const used = new Set<unknown>();
  const visit = (element: Element): void => {
    if (element[0] === 'use') used.add(attribute(element, 'xlink:href'));
    childrenOf(element).forEach(visit);
  };
  visit(svg);
  const defs = childrenOf(svg).find(([tag]) => tag === 'defs');
  if (!defs) return;
  const isNeeded = (shape: Element): boolean =>
    shape[0] !== 'g' || used.has(`#${String(attribute(shape, 'id'))}`);
  defs.splice(1, defs.length, ...childrenOf(defs).filter(isNeeded));
}

function childrenOf(element: Element): Element[] {
  return element.filter((child) => Array.isArray(child));
}

function attribute([, attributes]: Element, name: string): unknown {
  return typeof attributes === 'object' && !Array.isArray(attributes)
    ? attributes[name]
    : undefined;
}

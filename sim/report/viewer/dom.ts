export const SVG = 'http://www.w3.org/2000/svg';

export function byId<T extends Element>(id: string, kind: new () => T): T {
  const found = document.getElementById(id);
  if (found instanceof kind) return found;
  throw new Error(`The page has no ${id}.`);
}

export function element(id: string): HTMLElement {
  return byId(id, HTMLElement);
}

export function setText(id: string, text: string): void {
  element(id).textContent = text;
}

export function onClick(id: string, action: (event: MouseEvent) => void): void {
  element(id).addEventListener('click', action);
}

export function parseSvg(text: string): SVGSVGElement {
  const root = new DOMParser().parseFromString(text, 'image/svg+xml').firstElementChild;
  if (root instanceof SVGSVGElement) return document.adoptNode(root);
  throw new Error('A diagram could not be drawn.');
}

export function download(name: string, type: string, content: string): void {
  const link = document.createElement('a');
  link.download = name;
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

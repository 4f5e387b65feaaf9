/** The part of the wavedrom package that is used here; it ships no types. */
declare module 'wavedrom' {
  /** An XML element as JsonML: its tag, perhaps its attributes, then its children. */
  export type Element = [string, ...(Element | Record<string, unknown> | string)[]];

  const wavedrom: {
    waveSkin: { default: Element };
    renderAny(index: number, source: object, skins: { default: Element }): Element;
    onml: { stringify(element: Element): string };
  };
  export default wavedrom;
}

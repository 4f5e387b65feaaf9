import type { Gate } from './design.js';

/** A mark for each field of a record or element of an array, or else the mark itself. */
export function fieldsOf(mark: Gate): Gate[] {
  const { declared, path, inputs, outputs } = mark;
  const parts = declared?.parts ?? [];
  // Parts of unknown width share what the others leave, if there is one or they are an array's.
  const open = parts.filter(({ width }) => Number.isNaN(width));
  const left = parts.reduce((rest, { width }) => rest - (width || 0), outputs[0]?.length ?? 0);
  const isShared = open.length === 1 || open[0]?.suffix.startsWith('[');
  const fits = isShared ? left > 0 && left % open.length === 0 : open.length === 0 && left === 0;
  if (!declared || parts.length === 0 || !fits) return [mark];
  const { name, source, registered, conditional } = declared;
  let to = 0;
  return parts.flatMap((part) => {
    const from = to;
    to += Number.isNaN(part.width) ? left / open.length : part.width;
    return fieldsOf({
      ...mark,
      path: path.with(-1, `${path.at(-1) ?? ''}${part.suffix}`),
      inputs: inputs.map((bits) => bits.slice(from, to)),
      outputs: outputs.map((bits) => bits.slice(from, to)),
      declared: { ...part, name, source, registered, conditional },
    });
  });
}

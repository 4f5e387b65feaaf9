import fc from 'fast-check';
import { expect, test } from 'vitest';
import { placeCaptions, placeNotes } from '../../waves/note-layout.js';

const room = { width: 100, margin: 2, tip: 3 };
const note = fc
  .tuple(fc.nat(100), fc.nat(100), fc.integer({ min: 1, max: 100 }))
  .map(([a, b, labelWidth]) => ({ left: Math.min(a, b), right: Math.max(a, b), labelWidth }));

test.each([placeNotes, placeCaptions])('%o keeps labels on the page and apart', (place) => {
  fc.assert(
    fc.property(fc.array(note), (notes) => {
      const placed = place(notes, room);
      for (const a of placed) {
        expect(a.labelLeft).toBeGreaterThanOrEqual(0);
        expect(a.labelLeft + a.labelWidth).toBeLessThanOrEqual(room.width);
        const covering = placed.filter(
          (b) =>
            b.labelRow === a.labelRow &&
            b.labelLeft <= a.labelLeft &&
            a.labelLeft < b.labelLeft + b.labelWidth,
        );
        expect(covering).toEqual([a]);
      }
    }),
  );
});

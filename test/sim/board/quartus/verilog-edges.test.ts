import { expect, it } from 'vitest';
import { applyEdits, mendEdges, outlineVerilog } from '../../../../sim/board/quartus/index.js';

function mended(block) {
  const text = `module m; ${block} endmodule`;
  const edits = outlineVerilog({ file: 'm.v', text })
    .flatMap(mendEdges)
    .flatMap((mend) => mend.edits);
  return applyEdits(text, edits)
    .slice(10, -10)
    .replace(/lcdsim_reset_\d+/g, 'r');
}

it.each([
  ['always @(posedge clk or\nnegedge n) q <= d;', 'always @(posedge clk\n) q <= d;'],
  [
    'always @(posedge c, posedge a, negedge b) if (a || !b) q <= 0; else q <= d;',
    'wire r = a || !b; always @(posedge c or posedge r) if (r) q <= 0; else q <= d;',
  ],
  [
    'always @(posedge c or posedge a) if (a | s) q <= 0; else q <= d;',
    'always @(posedge c or posedge a) if (a) begin  q <= 0; end else if (s) q <= 0; else q <= d;',
  ],
])('mends %j', (block, expected) => expect(mended(block)).toBe(expected));

it('leaves a sound block alone', () => {
  const block = 'always @(posedge c or negedge n) if (!n) q <= 0; else q <= d;';
  expect(mended(block)).toBe(block);
});

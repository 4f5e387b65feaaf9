import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { InputError } from '../../../sim/input-error.js';
import { parseScript } from '../../../sim/script/parse.js';

const parse = (source, options) => parseScript(source, { file: 'a.lcd', ...options });
const first = (source, options) => parse(source, options).commands[0];

describe('spelling', () => {
  it.each(
    `120 0120 +120 1_20 0x78 0X78 78h 078H x"78" X"78" 8'h78 'h78 8'd120 7'b111_1000 0b1111000 b"1111000"`.split(
      ' ',
    ),
  )('reads %s as 120', (number) => {
    expect(first(`cursor ${number} 0`).x).toBe(120);
  });

  it('reads a final h as hexadecimal even after 0b', () => {
    expect(first('wait 0b11h').cycles).toBe(0xb11);
  });

  it.each([
    ['0x001C', 0x001c],
    ['F800h', 0xf800],
    ['#ff8800', 0xfc40],
    ['#F80', 0xfc40],
    ['Navy', 0x0010],
  ])('reads the colour %s', (colour, word) => {
    expect(first(`draw ${colour} 1`).colour).toBe(word);
  });

  it('keeps all 24 bits of the colour of a shape', () => {
    expect(first('clear #010203 # nearly black').colour).toBe(0x010203);
  });

  it.each([
    'CURSOR 1,2',
    '\tCursor\t1 , 2,',
    'cursor\u00a01 2\x1a',
    ...['# x', '#', '-- "x', '// x', '####'].flatMap((c) => [`cursor 1 2 ${c}`, `cursor 1 2${c}`]),
  ])('reads %j', (source) => {
    expect(parse(source).commands).toEqual([
      { kind: 'cursor', x: 1, y: 2, line: 1, handshake: {} },
    ]);
  });

  it('counts lines with any ends, and skips those that start with #', () => {
    const { commands } = parse('#title\r\nreset\rreset\n\nreset\u2028reset');
    expect(commands.map(({ line }) => line)).toEqual([2, 3, 5, 6]);
  });

  it.each([
    ['"a # b -- c // d, e"', 'a # b -- c // d, e'],
    [String.raw`"\"a\" \\n\nC:\dir"`, '"a" \\n\nC:\\dir'],
    ['“Hola”', 'Hola'],
    ['"sen\u0303or"', 'se\u00f1or'],
  ])('reads the string %s', (string, text) => {
    expect(first(`text 0 0 ${string} red`).text).toBe(text);
  });

  it('reads handshake words and ports in any case', () => {
    expect(first('cursor 1 2 Pulse BOTH reset = 7').handshake).toEqual({
      pulse: true,
      both: true,
      resetAt: 7,
    });
    expect(first('drive rgb=red xcol = 3')).toEqual({
      kind: 'drive',
      line: 1,
      cycles: 1,
      inputs: { RGB: 0xf800, XCOL: 3 },
    });
  });
});

describe('encodings', () => {
  const source = 'text 0 0 "ñ€œ" red\r\n';
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  it.each([
    ['UTF-8', Buffer.from(source)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${source}`)],
    ['UTF-16LE', utf16(source)],
    ['UTF-16LE with a mark', utf16(`\ufeff${source}`)],
    ['UTF-16BE', utf16(source).swap16()],
    ['UTF-16BE with a mark', utf16(`\ufeff${source}`).swap16()],
    ['Windows-1252', Buffer.from('text 0 0 "\xf1\x80\x9c" red', 'latin1')],
  ])('reads %s', (_, bytes) => {
    expect(first(bytes).text).toBe('ñ€œ');
  });

  it('refuses a binary file', () => {
    expect(() => parse(Buffer.from('89504e470d0a1a0a0000000d', 'hex'))).toThrow(
      'a.lcd: this is a binary file',
    );
  });
});

describe('mistakes', () => {
  it.each([
    ['cusror 1 2', 'unknown command "cusror". Did you mean "cursor"?'],
    ['constructor', 'The commands are cursor, draw'],
    ['\x1b[31m', 'unknown command "<U+001B>[31m"'],
    ['clear nvay', 'unknown colour "nvay". Did you mean "navy"?'],
    ['clear ff8800', 'write #ff8800'],
    ['clear #ff880', 'unknown colour "#ff880"'],
    ['clear "red"', 'quotes around the colour'],
    ['rect 1 2 3 red', 'rect takes 5 values, got 4. Usage: rect X Y WIDTH HEIGHT COLOUR'],
    ['draw red 76,800', 'draw takes 2 values, got 3. A comma or space ends a number.'],
    ['reset #now', 'A comment needs a space after its #.'],
    ['cursor -1 0', 'X is -1, which is negative. Use 0 to 255.'],
    ['wait 1.5', 'CLOCKS is 1.5, not a whole number'],
    ['wait 1e3', 'not a number'],
    ['cursor A0 0', 'write 0xA0'],
    ["cursor 4'h78 0", 'does not fit the 4 bits'],
    ['text 0 0 "Hola red', 'no closing quote'],
    ['text 0 0 Hola red', 'without double quotes'],
    ['text 0 0 "Жук" red', 'the font has no "Ж" (U+0416)'],
    ['cursor 0 0 puls', 'Did you mean "pulse"?'],
    ['cursor 0 0 pulse=0', 'takes no value'],
    ['cursor 0 0 reset', 'like reset=7'],
    ['cursor 0 0 reset=1 reset=2', 'given twice'],
    ['draw 0 1 both', 'only for cursor'],
    ['drive OP_DRAWCOLOR=1', 'Did you mean "OP_DRAWCOLOUR"?'],
    ['drive XCOL', 'XCOL has no value'],
    ['drive XCOL=1 XCOL=2', 'given twice'],
    ['image 0 0 ""', 'FILE is empty'],
    ['image 0 0 a.png', 'pass loadImage'],
    ['wait 1 '.repeat(17), 'one command a line'],
  ])('explains %j', (line, message) => {
    expect(() => parse(`reset\n${line}\nreset`)).toThrow(/^a\.lcd:2: /);
    expect(() => parse(line)).toThrow(message);
  });

  it.each(['', '# only a comment\n'])('refuses %j, which has no commands', (source) => {
    expect(() => parse(source)).toThrow('a.lcd: the script has no commands');
  });

  it('gives a script or an InputError for any jumble', () => {
    const piece = fc.constantFrom(
      ...'cursor draw text drive rect 1 0x # " \\ = , reset red -- é'.split(' '),
      ' ',
      '\n',
    );
    const jumble = fc.array(piece, { size: 'medium' }).map((pieces) => pieces.join(''));
    fc.assert(
      fc.property(fc.oneof(jumble, fc.uint8Array()), (source) => {
        try {
          return parse(source).commands.length > 0;
        } catch (error) {
          return error instanceof InputError && error.place.file === 'a.lcd';
        }
      }),
      { numRuns: 1000 },
    );
  });
});

describe('limits', () => {
  it.each([
    ['cursor ? 0', 255, 256, 'too wide for the 8-bit port XCOL'],
    ['cursor 0 ?', 511, 512, 'too wide for the 9-bit port YROW'],
    ['draw ? 1', 65535, 65536, 'too wide for the 16 bits'],
    ['draw 0 ?', 131071, 131072, 'too wide for the 17-bit port NUM_PIX'],
    ['rect ? 0 1 1 0', 255, 256, 'XCOL'],
    ['line 0 0 0 ? 0', 511, 512, 'YROW'],
    ['rect 0 0 ? 1 0', 65535, 65536, 'past the limit'],
    ['drive RESET_L=?', 1, 2, '1-bit port RESET_L'],
    ['drive ?', 1, 0, 'too small'],
    ['draw 0 1 reset=?', 1, 0, 'too small'],
    ['wait ?', 1e8, 1e8 + 1, 'Use 0 to 100,000,000'],
    ['text 0 0 "a" 0 ?', 32, 33, 'Use 1 to 32'],
    ['text 0 0 "?" 0', 'n\u0303'.repeat(1000), 'a'.repeat(1001), 'limit of 1,000 characters'],
  ])('holds for %s', (form, allowed, refused, message) => {
    expect(parse(form.replace('?', allowed)).commands).toHaveLength(1);
    expect(() => parse(form.replace('?', refused))).toThrow(message);
  });

  it('holds for the size of the script', () => {
    const full = 'reset # '.padEnd(64e6, 'x');
    expect(parse(full).commands).toHaveLength(1);
    expect(() => parse(`${full}x`)).toThrow('limit of 64 MB');
  });

  it('counts each different image once against the limit on pixels', () => {
    const loadImage = vi.fn(() => ({ width: 10_000, height: 5000, rgba: new Uint8Array() }));
    const two = 'image 0 0 a.png\nimage 0 0 "a.png"\nimage 0 0 "b c.png"\n';
    expect(parse(two, { loadImage }).imagePaths).toEqual(['a.png', 'b c.png']);
    expect(loadImage).toHaveBeenCalledTimes(2);
    expect(() => parse(`${two}image 0 0 d.png`, { loadImage })).toThrow('a.lcd:4: the images pass');
  });

  it('takes the range of coordinates from the target', () => {
    const range = { least: 0, most: 1023, excess: 'too far' };
    const target = { x: range, y: range };
    expect(first('rect 1023 600 1 1 red', { target })).toMatchObject({ x: 1023, y: 600 });
    expect(() => parse('rect 1024 0 1 1 red', { target })).toThrow('X is 1024, too far');
  });
});

import { withCommas } from '../wording.js';
import { Blocks, SPACE } from './blocks.js';
import { unitExponent } from './decimal.js';
import { MAX_WIDTH, splitPath, type Declaration } from './declarations.js';
import type { Format } from './format.js';
import { quoted, type ReadError } from './read-error.js';
import type { ByteSource } from './recording.js';
import { VcdBody, type TimeScale } from './vcd-body.js';
import { CodeTable } from './vcd-codes.js';

const MAX_VARIABLES = 200_000;
const MAX_DEPTH = 256;
const MAX_WORD_BYTES = 4096;
const MAX_WORDS = 64;
const TEXT_TYPES = /^(?:string|real|realtime|shortreal|real_parameter)$/;

export function readVcd(source: ByteSource): Format {
  const header = new VcdHeader(new Blocks(source));
  const bodyOffset = header.read();
  const { declarations, scale = { exponent: 3, factor: 1 } } = header;
  const codes = new CodeTable([...header.nets.keys()]);
  const notes: string[] = [];
  if (!header.scale) notes.push('The file has no $timescale, so its unit is taken to be 1 ns.');
  const isInPs = scale.exponent === 0 && scale.factor === 1;
  if (
    header.fromVivado &&
    isInPs &&
    declarations.some(({ reference }) => reference === '_TRIGGER')
  ) {
    notes.push(
      "A Vivado ILA counts samples, not time: set the file's $timescale to the period of the ILA's clock.",
    );
  }
  return {
    declarations,
    nets: header.nets.size,
    hasGuessedUnit: !header.scale,
    startsBlank: header.version.includes('QUARTUS_VCD_EXPORT'),
    readBody(blocks, state, endOfInstant) {
      const body = new VcdBody(blocks, codes, scale, state, endOfInstant);
      const endPs = body.read(blocks.seek(bodyOffset));
      return { endPs, notes: [...notes, ...body.notes], ...(body.hasGap && { hasGap: true }) };
    },
  };
}

class VcdHeader {
  readonly declarations: Declaration[] = [];
  readonly nets = new Map<string, number>();
  scale: TimeScale | undefined;
  version: readonly string[] = [];
  private scope: readonly string[] = [];
  /** The last word read lies between these. */
  private start = 0;
  private at = 0;
  /** The file offset of the keyword being read. */
  private keywordOffset = 0;

  constructor(private readonly blocks: Blocks) {}

  get fromVivado(): boolean {
    return this.version.includes('Vivado');
  }

  /** Gives the offset at which the value changes begin. */
  read(): number {
    for (;;) {
      const keyword = this.word();
      this.keywordOffset = this.blocks.offset + this.start;
      if (!keyword.startsWith('$')) {
        // Some tools print a banner first, and some leave out $enddefinitions.
        if (this.nets.size === 0) continue;
        if (/^#\d/.test(keyword)) return this.keywordOffset;
        throw this.error(`expected a keyword such as $var, and found ${quoted(keyword)}.`);
      }
      if (keyword === '$end') continue;
      if (keyword === '$dumpvars' || keyword === '$enddefinitions') {
        if (this.declarations.length > 0) return this.blocks.offset + this.at;
        throw this.error('the file declares no signals. Tell the simulator which ones to dump.');
      }
      if (keyword === '$var') this.declare();
      else this.apply(keyword, this.words());
    }
  }

  private apply(keyword: string, words: readonly string[]): void {
    if (keyword === '$timescale') this.scale = this.timeScale(words.join(' '));
    else if (keyword === '$version') this.version = words;
    else if (keyword === '$upscope') this.scope = this.scope.slice(0, -1);
    else if (keyword === '$scope') {
      this.scope = [...this.scope, words.slice(words.length > 1 ? 1 : 0).join(' ')];
      if (this.scope.length > MAX_DEPTH) throw this.error(`scopes nest over ${MAX_DEPTH} deep.`);
    }
  }

  private declare(): void {
    const [type, size] = [this.word(), this.word()];
    if (type === 'port') {
      throw this.error('this is an extended VCD, from $dumpports. Write a plain one instead.');
    }
    this.word();
    const code = String.fromCharCode(...this.blocks.bytes.subarray(this.start, this.at));
    const words = this.words();
    if (!/^\d+$/.test(size) || words.length === 0 || words.includes('$var')) {
      throw this.error('a variable is declared as $var TYPE WIDTH CODE NAME $end.');
    }
    const kind = TEXT_TYPES.test(type) ? 'text' : 'bits';
    const width = kind === 'text' ? 1 : Number(size);
    const name = words.join(' ').replace(/^\\(?=.)/, '');
    if (width > MAX_WIDTH) {
      throw this.error(`${quoted(name)} is wider than the ${withCommas(MAX_WIDTH)} bits allowed.`);
    }
    if (Math.max(this.declarations.length, this.nets.size) === MAX_VARIABLES) {
      throw this.error(`there are over ${withCommas(MAX_VARIABLES)} variables. Dump fewer scopes.`);
    }
    const net = this.nets.get(code) ?? this.nets.size;
    this.nets.set(code, net);
    if (width === 0) return;
    const path = this.fromVivado && name.includes('/') ? splitPath(name) : undefined;
    const scope = path ? [...this.scope, ...path.scope] : this.scope;
    this.declarations.push({ reference: path?.reference ?? name, scope, width, kind, net });
  }

  private timeScale(text: string): TimeScale {
    const [, digits, unit = ''] = /^(\d{1,15}(?:\.\d{1,15})?) ?(\S+)$/.exec(text) ?? [];
    const exponent = unitExponent(unit);
    const factor = Number(digits);
    if (exponent === undefined || !(factor > 0)) {
      throw this.error(`the time scale is ${quoted(text)}. Expected one such as 1 ns or 10 ps.`);
    }
    const zeros = Math.log10(factor);
    return Number.isInteger(zeros)
      ? { exponent: exponent + zeros, factor: 1 }
      : { exponent, factor };
  }

  /** The first words up to `$end`. */
  private words(): string[] {
    const words: string[] = [];
    for (let word = this.word(); word !== '$end'; word = this.word()) {
      if (words.length < MAX_WORDS) words.push(word);
    }
    return words;
  }

  private word(): string {
    const { blocks } = this;
    for (; ; this.at++) {
      if (this.at === blocks.end) {
        if (!blocks.next()) throw this.error('the file ends in its header, before any values.');
        this.at = 0;
      }
      if ((blocks.bytes[this.at] ?? 0) > SPACE) break;
    }
    this.start = this.at;
    while ((blocks.bytes[this.at] ?? 0) > SPACE) this.at++;
    if (this.at - this.start <= MAX_WORD_BYTES) return blocks.text(this.start, this.at);
    throw blocks.error(this.start, `a word here is over ${withCommas(MAX_WORD_BYTES)} bytes long.`);
  }

  private error(cause: string): ReadError {
    return this.blocks.error(this.keywordOffset - this.blocks.offset, cause);
  }
}

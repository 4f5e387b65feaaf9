import type { Synthesised } from '../../../rtl/import/index.js';
import type { ProjectSource } from '../../board/index.js';
import {
  ALTSYNCRAM,
  contentsOf,
  loading,
  parametersAt,
  PLLS,
  sameName,
  unmodelled,
  verilogModel,
  VHDL_ATTRIBUTES,
  vhdlComponents,
  type Parameters,
} from '../../board/quartus/index.js';
import { InputError, type Place } from '../../input-error.js';
import type { Attachments } from './attachments.js';
import { attempt } from './attempt.js';
import type { Reference } from './catalogue.js';

const IPS = [ALTSYNCRAM, ...PLLS];
export const MODELLED = [
  ...IPS.map(({ name }) => name),
  'altera_mf_components',
  'altera_syn_attributes',
];

/** Our models of the vendor's blocks that a design uses, with the contents of its memories. */
export class Models {
  private readonly tables: { name: string; width: number; attachment: string }[] = [];

  constructor(
    private readonly references: readonly Reference[],
    private readonly attachments: Attachments,
  ) {
    // A guess from the text, which usually saves synthesising twice.
    for (const { use } of this.to(ALTSYNCRAM.name)) {
      const written = [...use.parameters]
        .filter(([name, text]) => !sameName(name, 'init_file') || /^"[^"]*"$/.test(text))
        .map(([name, text]) => [name.toLowerCase(), text.replace(/^"|"$/g, '')] as const);
      attempt(() => this.load(new Map(written)));
    }
  }

  get sources(): ProjectSource[] {
    const uses = this.references.map(({ use }) => use);
    const ips = IPS.filter(({ name }) => this.to(name).length > 0);
    const packages = {
      altera_mf_components: vhdlComponents(ips, uses),
      altera_syn_attributes: VHDL_ATTRIBUTES,
    };
    const isNamed = (name: string): boolean =>
      this.references.some(({ from }) => from.code.toLowerCase().includes(name));
    return [
      ...ips.map((ip): ProjectSource => ({
        file: `${ip.name}-model.v`,
        text: verilogModel(ip, uses, ip === ALTSYNCRAM ? loading(this.tables) : ''),
        language: 'verilog',
      })),
      ...Object.entries(packages)
        .filter(([name]) => isNamed(name))
        .map(([name, text]): ProjectSource => ({
          file: `${name}-model.vhd`,
          text,
          language: 'vhdl',
        })),
    ];
  }

  get hasPll(): boolean {
    return PLLS.some(({ name }) => this.to(name).length > 0);
  }

  /** Reads the files that the design's memories turn out to name. True if any was new. */
  learn({ instances }: Synthesised): boolean {
    const known = this.tables.length;
    for (const parameters of instances
      .filter(({ unit }) => unit === ALTSYNCRAM.name)
      .map(parametersAt)) {
      const setting = unmodelled(parameters);
      if (setting)
        throw new InputError(
          `the model of altsyncram does not have ${setting}. Choose another setting in the wizard.`,
          this.placeOf(parameters),
        );
      this.load(parameters);
    }
    return this.tables.length > known;
  }

  private load(parameters: Parameters): void {
    const { name, width = NaN } = contentsOf(parameters) ?? {};
    if (
      !name ||
      !(width > 0) ||
      this.tables.some((table) => table.name === name && table.width === width)
    )
      return;
    this.tables.push({
      name,
      width,
      attachment: this.attachments.table(name, this.placeOf(parameters), width),
    });
  }

  private placeOf(parameters: Parameters): Place {
    const all = this.to(ALTSYNCRAM.name);
    const found =
      all.find(({ from }) => from.code.includes(String(parameters.get('init_file')))) ?? all[0];
    return { file: found?.from.source.file ?? '', line: found?.use.line };
  }

  private to(name: string): Reference[] {
    return this.references.filter(({ use }) => sameName(use.name, name));
  }
}

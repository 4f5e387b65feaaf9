import { ImportError, type Instance, type Synthesised } from '../../../rtl/import/index.js';
import type { Attachment, Language } from '../../board/index.js';
import {
  join,
  parametersAt,
  sameName,
  verilogWrapper,
  withGenerics,
  WRAPPER,
  type DesignUnit,
} from '../../board/quartus/index.js';
import type { Source } from '../../cosim/index.js';
import { synthesiseVerilog } from '../synthesis/verilog.js';
import { synthesiseVhdlSources } from '../synthesis/vhdl.js';
import { unitsIn, type Bound } from './binding.js';

const MOST_CROSSINGS = 16;

/** Synthesises the top level, then each unit of the other language that it holds, and joins them. */
export async function synthesise(
  top: DesignUnit,
  { sources, stubs }: Bound,
  attachments: readonly Attachment[],
): Promise<Synthesised> {
  const only = (wanted: Language): Source[] =>
    sources.filter(({ language }) => language === wanted);
  const verilog = [
    ...only('verilog'),
    ...attachments.map(({ name, text }) => ({ file: name, text })),
  ];
  const made = new Map<string, Synthesised>();

  const alone = async (
    { name, language, code }: DesignUnit,
    stub?: Instance,
  ): Promise<Synthesised> => {
    if (!stub)
      return language === 'vhdl'
        ? synthesiseVhdlSources(only('vhdl'), { top: name })
        : synthesiseVerilog(verilog, { top: name });
    const parameters = parametersAt(stub);
    if (language === 'verilog') {
      const wrapper = { file: `${WRAPPER}.v`, text: verilogWrapper(name, code, stub, parameters) };
      return synthesiseVerilog([...verilog, wrapper], { top: WRAPPER });
    }
    const entity = unitsIn(sources).find(
      (unit) => unit.language === language && unit.kind === 'design' && sameName(unit.name, name),
    );
    const set = only('vhdl').map((source) =>
      source === entity?.source ? { ...source, text: withGenerics(entity, parameters) } : source,
    );
    return synthesiseVhdlSources(set, { top: name });
  };

  const whole = async (unit: DesignUnit, depth: number, stub?: Instance): Promise<Synthesised> => {
    if (depth > MOST_CROSSINGS) throw new ImportError(`${unit.name} holds itself.`, 'unsupported');
    const key = JSON.stringify([
      unit.name,
      stub && [...parametersAt(stub)],
      stub?.ports.map(({ path, bits }) => [path.at(-1), bits.length]),
    ]);
    const known = made.get(key);
    if (known) return known;
    let design = await alone(unit, stub);
    for (const instance of design.instances) {
      const other = stubs.get(instance.unit.toLowerCase());
      if (other) design = join(design, instance, await whole(other, depth + 1, instance));
    }
    made.set(key, design);
    return design;
  };
  return whole(top, 0);
}

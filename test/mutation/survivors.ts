/** Mutants that break no error rule, with the reason that the specification gives. */
interface Family {
  readonly names: RegExp;
  readonly reason: string;
  /** The one rule they break, if any. */
  readonly warning?: string;
}

/**
 * Worked out from the state table, apart from the verifier, so that a wrong "proved" shows.
 * Every mutant that is not here breaks an error rule.
 */
export const SURVIVORS: readonly Family[] = [
  { names: /^D[01347]:/, reason: 'The control unit does not read this output of the decoder' },
  {
    names: /^(RXCOL|RYROW|RRGB|NUMPIX|QDAT|RS): (resets to|ignores reset)/,
    reason: 'An operation loads each register that it uses',
  },
  {
    names: /^(E0|E10|E11): adds (LD_CURSOR|LD_DRAW|DEC_PIX|CL_DAT|LD_2C|INC_DAT|RSDAT|RSCOM)$/,
    reason: 'The register changes between operations, and the next one loads it',
  },
  {
    names: /^(E[5-9]|E14): adds LD_CURSOR$|^(E1|E12|E13): adds (LD_DRAW|DEC_PIX)$/,
    reason: 'The register belongs to the other operation',
  },
  {
    names: /^E1: adds (LD_2C|INC_DAT|RSDAT)$|^E12: adds RSDAT$|^E14: adds (DEC_PIX|INC_DAT|RSDAT)$/,
    reason: 'The state also asserts an input of higher priority',
  },
  { names: /^E[6-9]: adds RSDAT$/, reason: 'RS is 1 already' },
  {
    names: /^(E1|E14): drops CL_LCD_DATA$|^E10: adds CL_LCD_DATA$/,
    reason: 'LCD_DATA changes in a cycle that is neither idle nor part of a word',
  },
  { names: /^E5: goes to E[89],/, reason: 'The first pixel comes later, which is allowed' },
  {
    names: /^ENDPIX: .* becomes not \(0 < NUMPIX\)$|^D6: .* becomes not \(QDAT < 6\)$/,
    reason: 'The comparison is the same for every value that occurs',
  },
  {
    names: /^(E[2-4]|E12|E13): adds LD_CURSOR$|^E[2-5]: adds LD_DRAW$/,
    reason: 'The operands are taken again after cycle 1',
    warning: 'contract/operands',
  },
  {
    names: /^(RXCOL|RYROW|RRGB) load: negated$/,
    reason: 'The register follows its operand, as if it were not registered',
    warning: 'contract/operands',
  },
  {
    names: /^E0: drops CL_LCD_DATA$|^LCD_DATA: input 1:/,
    reason: 'LCD_DATA is not 0 while idle',
    warning: 'contract/idle-data',
  },
];

export function familyOf(name: string): Family | undefined {
  return SURVIVORS.find(({ names }) => names.test(name));
}

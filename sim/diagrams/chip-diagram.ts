import type { Diagram } from '../../waves/diagram.js';
import type { Trace } from '../../waves/trace.js';
import { commandName, type ChipDefinition } from '../chips/index.js';
import { busDiagram } from './bus-diagram.js';
import type { WordNamer } from './bus-words.js';
import { nameIli9341Word } from './ili9341-words.js';
import { lcdDiagram, type LcdDiagramOptions } from './lcd-diagram.js';

/** Draws a trace whose signals have the names of the chip's pins. */
export function chipDiagram(
  chip: ChipDefinition,
  trace: Trace,
  options: LcdDiagramOptions,
): Diagram {
  if (chip.hasContract) return lcdDiagram(trace, { ...options, nameWord });
  return busDiagram(chip, chip.tidy?.(trace) ?? trace, options);
}

function nameWord(...[word, position]: Parameters<WordNamer>): ReturnType<WordNamer> {
  const named = nameIli9341Word(word, position);
  return word === undefined || position > 0 ? named : { ...named, label: commandName(word & 0xff) };
}

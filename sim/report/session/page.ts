import { chipDiagram, type WordsBefore } from '../../diagrams/index.js';
import type { Diagram } from '../../../waves/diagram.js';
import { TraceRecorder } from '../../../waves/recorder.js';
import type { BusWord } from '../../chips/index.js';
import type { SessionParts } from './tape-session.js';
import type { Tape } from './tape.js';

/** So that a word which began on the page before is drawn too. */
const LEAD_TICKS = 8;
/** A lane that never repeats, so that nothing is folded. It is taken out again. */
const COUNTER = { name: '#', width: 32 };

/** `size` ticks from `first` on. */
export function drawPage(parts: SessionParts, first: number, size: number): Diagram {
  const { ticks, tape, player, clock, definition, findings } = parts;
  const [lead, end] = [Math.max(0, first - LEAD_TICKS), Math.min(first + size, ticks.count)];
  const [startPs, fromPs, endPs] = [ticks.timeOf(lead), ticks.timeOf(first), ticks.timeOf(end)];
  const recorder = new TraceRecorder([...player.lanes, COUNTER], clock);
  for (const { timePs, levels } of tape.samples(startPs, endPs - 1)) {
    levels.forEach((level, lane) => recorder.change(Math.max(timePs, startPs), lane, level));
  }
  const words = new Map<number, BusWord>();
  for (let tick = lead; tick < end; tick++) {
    const word = tape.last('words', ticks.timeOf(tick))?.word;
    if (word && word.timePs > startPs) words.set(word.timePs, word);
    recorder.change(ticks.timeOf(tick), player.lanes.length, tick);
  }
  const diagram = chipDiagram(definition, recorder.finish(startPs, endPs), {
    fromPs,
    findings: findings.filter(({ timePs }) => timePs >= fromPs && timePs < endPs),
    words: [...words.values()],
    wordsBefore: wordsBefore(tape, startPs),
  });
  return { ...diagram, lanes: diagram.lanes.filter(({ name }) => name !== COUNTER.name) };
}

function wordsBefore(tape: Tape, timePs: number): WordsBefore {
  const [last, command] = [tape.last('words', timePs), tape.last('commands', timePs)];
  const isUnderWay = last !== undefined && last.word.kind !== 'read' && last.word.timePs > timePs;
  const count = (last?.writes ?? 0) - (command?.writes ?? 0) - Number(isUnderWay);
  return { command: command?.word.value, count: Math.max(0, count) };
}

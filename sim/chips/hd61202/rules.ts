import { formatTime } from '../../../waves/time.js';
import { hex, type Rule } from '../reporter.js';

/** The rules about what is sent. Timing is in timing-table.ts. */
export const RULES = {
  // Within 2.5 µs of the last access, when even the fastest chip is busy.
  busy: {
    severity: 'error',
    signal: 'E',
    text: (chip, gapPs, busyPs) =>
      `got an access to chip ${chip} ${formatTime(gapPs)} after the last, while it is busy, so it was ignored. Read the status until bit 7 is 0, or leave ${formatTime(busyPs)}.`,
  },
  'maybe-busy': {
    severity: 'warning',
    signal: 'E',
    text: (chip, gapPs, busyPs) =>
      `got an access to chip ${chip} ${formatTime(gapPs)} after the last, expected ${formatTime(busyPs)} or a status that shows it ready. It was taken, but a module may lose it. Wait, read the status, or set the option busy.`,
  },
  'both-read': {
    severity: 'error',
    signal: 'CS2',
    text: () =>
      'got a read with several chips selected, expected one: their outputs fight. Select one, and check the option select.',
  },
  deselected: {
    severity: 'error',
    signal: 'E',
    text: () =>
      'got every chip deselected while E was high, expected the selection to last until E falls, so the access was lost. Lower E first.',
  },
  'in-reset': {
    severity: 'warning',
    signal: 'RESET_N',
    text: () =>
      'got an access while RESET_N was low, expected only status reads, so it was ignored. Release the reset first.',
  },
  'unknown-command': {
    severity: 'warning',
    signal: 'DATA',
    text: (byte) =>
      `got instruction ${hex(byte)}, expected 3E, 3F, 40 to 7F or B8 to FF, so it was ignored. Check that DI is 1 for data, and that a column is below 64.`,
  },
  'page-overflow': {
    severity: 'warning',
    signal: 'DATA',
    text: (byte, page) =>
      `got instruction ${hex(byte)}, then a column and data, expected a page (B8 to BF) in its place. B8 + ${byte - 0xb8} sets the start line, so the data went to page ${page}. Keep the row below 8.`,
  },
  // They are taken as 0.
  'no-address': {
    severity: 'warning',
    signal: 'DI',
    text: (chip) =>
      `got a data access to chip ${chip} before its page and column were set, expected both first: a reset does not set them. Send B8 + page and 40 + column.`,
  },
  'not-shown': {
    severity: 'warning',
    signal: 'DATA',
    text: (chip) =>
      `got dots for chip ${chip} but its display was never switched on, expected it to show them. Send it 3F.`,
  },
} satisfies Record<string, Rule>;

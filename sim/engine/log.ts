/** Cell 0 of a log is its length. Rows follow: a cycle, then the level of each watched signal. */
export const LOG_END = 0;
export const LOG_ROWS = 1;

/** No path is longer, so a log with room for this many rows can take any one of them. */
export const LONGEST_PATH = 64;
/** Small enough to stay in the processor's first cache while it is written and read. */
export const LOG_CAPACITY = 2048;

/** A log this long has to be read and cleared before anything more is run. */
export function fullLength(watched: number): number {
  return LOG_ROWS + LOG_CAPACITY * (watched + 1);
}

export function createLog(watched: number): Int32Array {
  const log = new Int32Array(fullLength(watched) + LONGEST_PATH * (watched + 1));
  log[LOG_END] = LOG_ROWS;
  return log;
}

/** Adds a row, unless the last one has the same levels. True if there was none, or it had others. */
export function addRow(
  log: Int32Array,
  cycle: number,
  values: Int32Array,
  slots: readonly number[],
): boolean {
  const end = log[LOG_END] ?? 0;
  let differs = end === LOG_ROWS && slots.length > 0;
  for (let at = 0; at < slots.length; at++) {
    const level = values[slots[at] ?? 0] ?? 0;
    differs ||= level !== log[end - slots.length + at];
    log[end + 1 + at] = level;
  }
  log[end] = cycle;
  if (differs) log[LOG_END] = end + 1 + slots.length;
  return differs;
}

/** Whether no level has changed after `cycle`, as far as the log goes back. */
export function isQuietAfter(log: Int32Array, watched: number, cycle: number): boolean {
  const stride = watched + 1;
  for (let row = (log[LOG_END] ?? 0) - stride; row > LOG_ROWS; row -= stride) {
    if ((log[row] ?? 0) <= cycle) break;
    for (let at = row + 1; at < row + stride; at++) if (log[at] !== log[at - stride]) return false;
  }
  return true;
}

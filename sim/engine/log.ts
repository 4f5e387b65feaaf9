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

/** A diagram or trace that cannot be made: bad input, or input past a stated limit. */
export class WaveError extends Error {
  override readonly name = 'WaveError';
}

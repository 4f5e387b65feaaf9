import { BHE_N, CS_N, IDLE, RD_N, RESET_N, WAIT_N, WE_N } from './pins.js';

export { S1d13705Bus } from './host-bus.js';
export { S1d13705Host } from './host.js';
export { S1d13705 } from './s1d13705.js';

/** Each pin's bit in the `control` that `drive` takes, and all of them at rest. */
export const S1D13705_PINS = { CS_N, WE_N, RD_N, BHE_N, WAIT_N, RESET_N, IDLE } as const;

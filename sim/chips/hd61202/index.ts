import { CS1, CS2, DI, E, RESET_N, RW } from './pins.js';

export type { Hd61202Side } from './bus.js';
export { Hd61202, type Hd61202Options } from './hd61202.js';
export { Hd61202Host, type Hd61202Font } from './host.js';

/** Each pin's bit in the `control` that `drive` takes. */
export const HD61202_PINS = { E, RW, DI, CS1, CS2, RESET_N } as const;

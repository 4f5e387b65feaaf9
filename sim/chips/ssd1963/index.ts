export { Ssd1963Host, type Ssd1963TextStyle } from './host.js';
export { BUS as SSD1963_PINS } from './pins.js';
export type { Clocks as Ssd1963Clocks } from './pll.js';
export { Ssd1963 } from './ssd1963.js';

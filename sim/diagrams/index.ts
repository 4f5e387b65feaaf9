/** Timing diagrams of LCD buses, and the layout of state charts and datapaths. */
export type { WordsBefore } from './bus-words.js';
export { datapathDiagram, stateChart } from './graphviz.js';
export { asLane, BUS_PORTS, tellingLanes, usualLanes } from './lanes.js';
export { chipDiagram, lcdDiagram, LT24_PINS } from './lcd-diagram.js';

/** The stand-alone VHDL testbench. */
export { toTestbench } from './testbench.js';

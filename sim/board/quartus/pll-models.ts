import { ipPorts, type Ip, type Value } from './vendor-ip.js';

const OUTPUTS = [0, 1, 2, 3, 4, 5, 6, 7, 8];
const forOutputs = (make: (n: number) => Record<string, Value>): Record<string, Value> =>
  Object.fromEntries(OUTPUTS.flatMap((n) => Object.entries(make(n))));
const locking = (clock: string, reset: string): string => `
  reg [6:0] waited = 0;
  always @(posedge ${clock} or posedge ${reset}) if (${reset}) waited <= 0; else if (!locked) waited <= waited + 7'd1;
  assign locked = waited[6];`;

export const PLLS: readonly Ip[] = [
  {
    name: 'altpll',
    parameters: {
      width_clock: 6,
      width_phasecounterselect: 4,
      ...forOutputs((n) => ({
        [`clk${n}_multiply_by`]: 1,
        [`clk${n}_divide_by`]: 1,
        [`clk${n}_duty_cycle`]: 50,
        [`clk${n}_phase_shift`]: '0',
      })),
    },
    ports: [
      ...ipPorts(
        'in',
        'inclk:2 areset clkswitch configupdate scanaclr scanclk scandata scanread scanwrite',
        0,
      ),
      ...ipPorts(
        'in',
        'clkena:6 extclkena:4 fbin pfdena pllena scanclkena phasestep phaseupdown phasecounterselect:width_phasecounterselect',
        1,
      ),
      ...ipPorts(
        'out',
        'clk:width_clock locked activeclock clkbad:2 clkloss enable0 enable1 extclk:4 fbmimicbidir fbout fref',
      ),
      ...ipPorts(
        'out',
        'icdrclk phasedone scandataout scandone sclkout0 sclkout1 vcooverrange vcounderrange',
      ),
    ],
    verilog: locking('inclk[0]', 'areset'),
  },
  {
    name: 'altera_pll',
    parameters: {
      number_of_clocks: 1,
      reference_clock_frequency: '50.0 MHz',
      ...forOutputs((n) => ({
        [`output_clock_frequency${n}`]: '0 MHz',
        [`duty_cycle${n}`]: 50,
        [`phase_shift${n}`]: '0 ps',
      })),
    },
    ports: [
      ...ipPorts('in', 'refclk rst fbclk', 0),
      ...ipPorts('out', 'outclk:number_of_clocks locked fboutclk'),
    ],
    verilog: locking('refclk', 'rst'),
  },
];

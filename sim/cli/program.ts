import { Command, InvalidArgumentError, Option } from 'commander';
import { packageInfo } from '../node/index.js';
import { addActionFlags, type BoardFlags } from './board-flags.js';
import type { CheckFlags } from './check.js';
import type { RunFlags } from './run.js';
import type { VerifyFlags } from './verify.js';
import type { WaveFlags } from './wave.js';

const CLOCK = ['--clock <frequency>', 'the clock, from 1kHz to 1GHz (default: 50MHz)'] as const;
const OUT = ['--out <dir>', 'the folder for the files', 'out'] as const;
const JSON_ONLY = ['--json', 'print only the result, as JSON'] as const;

const DESIGN = [
  '--design <file>',
  'your own design; once for each file (default: the built-in LCD_CTRL)',
  repeatable,
] as const;

const TOP = [
  '--top <name>',
  'the entity or module, if the HDL files hold several that fit',
] as const;
const MAP = [
  '--map <PORT=name,...>',
  "the HDL design's names for ports that are not recognised",
] as const;

const ALLOW = [
  '--allow <rule,...>',
  'list these rules when they are broken, but do not count them',
  repeatable,
] as const;

const engine = (): Option =>
  new Option('--engine <how>', 'run HDL as its imported netlist, or under GHDL or Icarus')
    .choices(['auto', 'netlist', 'simulator'])
    .default('auto');

const CHIP = [
  '--chip <name>',
  'ili9341 (default), st7789, st7735, ssd1963, sed1335, s1d13705 or hd61202',
] as const;
const BUS = [
  '--bus <name>',
  '8080-8, 8080-9, 8080-16, 8080-18, spi4 or spi3, if it is not the one that is found',
] as const;
const CHIP_OPTION = [
  '--chip-option <NAME=VALUE>',
  "a setting of the chip, or an unconfirmed limit; see the chip's page",
  repeatable,
] as const;

function repeatable(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^-?\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;

/** Each command's code is imported when it is chosen, so that none pays for another's libraries. */
export function buildProgram(setStatus: (status: number) => void): Command {
  const program = new Command('lcdsim')
    .description('Simulate and check an LCD controller against a pin-level model of the panel.')
    .version(packageInfo().version)
    .exitOverride()
    .showHelpAfterError('Add --help to see the usage.')
    .addHelpText(
      'after',
      `${examples(
        'lcdsim run                     simulate the demo; pictures go to out/',
        'lcdsim run scene.lcd           simulate your own script',
        'lcdsim wave scene.lcd          draw its timing diagram in the terminal',
        'lcdsim init mine               start a design of your own',
        'lcdsim verify mine/lcd-ctrl.ts test it and prove it',
        'lcdsim verify lcd_ctrl.vhd     test and prove your VHDL',
        'lcdsim board my-project        see what a whole Quartus project draws',
        'lcdsim check bus.vcd           see what a recorded bus draws',
      )}

Exit status: 0 no errors (warnings allowed), 1 a rule is broken, 2 bad usage or input.`,
    );

  program
    .command('run')
    .description('simulate a script, check it, and write the screen and a timing diagram')
    .argument('[script]', 'a .lcd script (default: a built-in demo)')
    .option(...DESIGN)
    .option(...TOP)
    .option(...MAP)
    .addOption(engine())
    .option(...CLOCK)
    .option(...CHIP)
    .option(...CHIP_OPTION)
    .option(...ALLOW)
    .option(...OUT)
    .option('--vcd', 'also write every signal to trace.vcd')
    .option(...JSON_ONLY)
    .addHelpText(
      'after',
      `${examples(
        'lcdsim run scene.lcd --vcd',
        'lcdsim run --chip hd61202      the demo of another controller',
        'lcdsim run --clock 62.5MHz     see which limits a faster clock breaks',
      )}

A script has one command a line:
  cursor 120 160                 draw 0x001C 3            clear navy
  rect 10 20 50 30 #ff8800       line 0 0 239 319 white   wait 10
  text 8 8 "Hello" yellow        image 0 0 logo.png       reset`,
    )
    .action(async (script: string | undefined, flags: RunFlags) => {
      setStatus(await (await import('./run.js')).runCommand(script, flags));
    });

  program
    .command('wave')
    .description('draw a timing diagram, in the terminal or to a file')
    .argument('<file>', 'a .lcd script, or a .vcd or .csv recording')
    .option('--signals <names>', 'the signals, with commas (default: ports and state)')
    .option('--from <time>', 'the first cycle, or a time such as 200ns')
    .option('--to <time>', 'the last cycle, or a time')
    .option(...DESIGN)
    .option(...TOP)
    .option(...MAP)
    .addOption(engine())
    .option(...CLOCK)
    .option(...CHIP)
    .option(...CHIP_OPTION)
    .option('-o, --output <file>', 'write .svg, .png, .json (WaveJSON) or .txt')
    .addHelpText(
      'after',
      examples(
        'lcdsim wave scene.lcd -o figure.svg',
        'lcdsim wave any.vcd',
        'lcdsim wave scene.lcd --signals STATE,QDAT,LCD_WR_N,LCD_DATA --from 0 --to 500ns',
      ),
    )
    .action(async (file: string, flags: WaveFlags) => {
      setStatus(await (await import('./wave.js')).waveCommand(file, flags));
    });

  program
    .command('verify')
    .description('test an LCD_CTRL with random operations, and prove that it keeps the contract')
    .argument('[files...]', 'your design: .ts, .vhd or .v (default: the built-in one)')
    .option(...TOP)
    .option(...MAP)
    .addOption(engine())
    .option('--seed <n>', 'repeat an earlier run', wholeNumber(-(2 ** 31), 2 ** 32 - 1))
    .option('--runs <n>', 'random sequences, after the fixed cases', wholeNumber(1, 1e7))
    .option(
      '--time-limit <seconds>',
      'give up the proof after this long (default: never)',
      wholeNumber(1, 86_400),
    )
    .option('--prove', 'attempt the proof even after the tests have found an error')
    .option('--no-prove', 'only test')
    .option('--require-proof', 'exit with status 1 unless the verdict is "proved"')
    .option(...ALLOW)
    .option(...OUT)
    .option(...JSON_ONLY)
    .addHelpText(
      'after',
      examples(
        'lcdsim verify lcd-ctrl.ts',
        'lcdsim verify lcd-ctrl.ts --seed 42 --runs 5000',
        'lcdsim verify lcd_ctrl.vhd control.vhd --map CLK=reloj',
      ),
    )
    .action(async (files: string[], flags: VerifyFlags) => {
      setStatus(await (await import('./verify.js')).verifyCommand(files, flags));
    });

  const board = program
    .command('board')
    .description('run a whole Quartus project on a DE1-SoC with an LT24, and see its screen')
    .argument('[project...]', 'a folder, a .qsf, or source files (default: this folder)');
  const actions = addActionFlags(board);
  board
    .option('--live', 'serve a page on which to work the board; saving a source reloads it')
    .option('--baud <n>', 'the serial rate (default: found by trial)', wholeNumber(50, 25e6))
    .option(
      '--for <time>',
      'run this long after the last action (default: until the screen settles)',
    )
    .option('--top <name>', "the top level, if it is not the project's own")
    .option(...BUS)
    .option('--map <ROLE=port,...>', 'ports that are not recognised, as in CLK=osc,RX=GPIO_0[5]')
    .addOption(engine())
    .option(...CLOCK)
    .option(...ALLOW)
    .option(...OUT)
    .option('--vcd', "also write the board's pins and the FSMs' states to trace.vcd")
    .option(...JSON_ONLY)
    .addHelpText(
      'after',
      `${examples(
        'lcdsim board',
        'lcdsim board lab --switch SW2=1 --press KEY1 --send "Hi\\n"',
        'lcdsim board --live',
        'lcdsim board game --for 2s --allow ili9341/twc',
      )}

The actions are done in the order given, each when the screen has settled.`,
    )
    .action(async (paths: string[], flags: BoardFlags) => {
      if (flags.live)
        setStatus(await (await import('./live.js')).liveCommand(paths, actions, flags));
      else setStatus(await (await import('./board.js')).boardCommand(paths, actions, flags));
    });

  program
    .command('check')
    .description('replay a recorded bus into a chip model: screen, commands, timing, findings')
    .argument('<recording>', 'a .vcd from a simulator or analyser, or an analyser .csv')
    .option(...CHIP)
    .option(...CHIP_OPTION)
    .option(...BUS)
    .option('--map <PIN=name,...>', "the recording's names for pins that are not recognised")
    .option(...ALLOW)
    .option(...OUT)
    .option(...JSON_ONLY)
    .addHelpText(
      'after',
      examples(
        'lcdsim check bus.vcd',
        'lcdsim check capture.csv --map "CS=Channel 0,DATA=D0..D15"',
      ),
    )
    .action(async (file: string, flags: CheckFlags) => {
      setStatus(await (await import('./check.js')).checkCommand(file, flags));
    });

  program
    .command('export')
    .description('write a design in another form')
    .argument('<what>', 'vhdl, verilog, testbench, states or datapath')
    .option(...DESIGN)
    .option(...TOP)
    .option(...MAP)
    .option('-o, --output <file>', 'the file, whose ending chooses the format (default: print it)')
    .addHelpText(
      'after',
      examples(
        'lcdsim export vhdl -o lcd_ctrl.vhd',
        'lcdsim export states                  the state table, as Markdown',
        'lcdsim export states -o states.svg    the state chart',
        'lcdsim export datapath --design lcd-ctrl.ts -o datapath.png',
      ),
    )
    .action(async (what: string, flags: { design?: string[]; output?: string }) => {
      setStatus(await (await import('./export.js')).exportCommand(what, flags));
    });

  program
    .command('init')
    .description('write an editable copy of LCD_CTRL, with a script and a test')
    .argument('[dir]', 'the folder (default: this one)')
    .addHelpText('after', examples('lcdsim init mine'))
    .action(async (dir: string | undefined) => {
      setStatus((await import('./init.js')).initCommand(dir));
    });

  return program;
}

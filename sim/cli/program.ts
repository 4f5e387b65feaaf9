import { Command } from 'commander';
import { packageInfo } from '../node/package-info.js';
import type { RunFlags } from './run.js';
import type { WaveFlags } from './wave.js';

const CLOCK = ['--clock <frequency>', 'the clock, from 1kHz to 1GHz (default: 50MHz)'] as const;
const OUT = ['--out <dir>', 'the folder for the files', 'out'] as const;
const JSON_ONLY = ['--json', 'print only the result, as JSON'] as const;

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
      )}

Exit status: 0 no errors (warnings allowed), 1 a rule is broken, 2 bad usage or input.`,
    );

  program
    .command('run')
    .description('simulate a script, check it, and write the screen and a timing diagram')
    .argument('[script]', 'a .lcd script (default: a built-in demo)')
    .option(...CLOCK)
    .option(...OUT)
    .option('--vcd', 'also write every signal to trace.vcd')
    .option(...JSON_ONLY)
    .addHelpText(
      'after',
      `${examples(
        'lcdsim run scene.lcd --vcd',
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
    .argument('<script>', 'a .lcd script')
    .option('--signals <names>', 'signals of the design, with commas (default: ports and state)')
    .option('--from <time>', 'the first cycle, or a time such as 200ns')
    .option('--to <time>', 'the last cycle, or a time')
    .option(...CLOCK)
    .option('-o, --output <file>', 'write .svg, .png, .json (WaveJSON) or .txt')
    .addHelpText(
      'after',
      examples(
        'lcdsim wave scene.lcd -o figure.svg',
        'lcdsim wave scene.lcd --signals STATE,QDAT,LCD_WR_N,LCD_DATA --from 0 --to 500ns',
      ),
    )
    .action(async (file: string, flags: WaveFlags) => {
      setStatus(await (await import('./wave.js')).waveCommand(file, flags));
    });

  return program;
}

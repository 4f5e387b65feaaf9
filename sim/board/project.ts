import type { ImportError, Synthesised } from '../../rtl/import/index.js';
import type { Place } from '../input-error.js';

export type Language = 'vhdl' | 'verilog';

export interface ProjectPort {
  readonly name: string;
  readonly direction: 'input' | 'output' | 'inout';
  /** Unknown only when there is no netlist and the declaration is not in plain numbers. */
  readonly width?: number;
  /** The declared indices, when they are plain numbers: `KEY(3 downto 1)` is `[3, 1]`. */
  readonly range?: readonly [left: number, right: number];
}

/** A copy that the tools accept, with every line where the user's file has it. Or a model of ours. */
export interface ProjectSource {
  /** For messages. */
  readonly file: string;
  readonly text: string;
  readonly language: Language;
}

/** A header or a table that the sources ask for by `name`, in the folder where the tool runs. */
export interface Attachment {
  readonly name: string;
  readonly text: string;
}

/** A `.mif` or `.hex` file that was not found, and where the design names it. */
export interface MissingTable {
  readonly name: string;
  readonly place: Place;
}

/** A Quartus project, a folder or a list of files, cut down to what its top level uses. */
export interface Project {
  readonly top: {
    readonly name: string;
    readonly language: Language;
    readonly file: string;
    readonly line: number;
  };
  readonly ports: readonly ProjectPort[];
  /** From a port or one bit of it, as the settings spell it, to its pin: `KEY[0]` to `AA14`. */
  readonly pins: ReadonlyMap<string, string>;
  /** The FPGA's part number, such as `5CSEMA5F31C6`. */
  readonly device?: string;
  /** Sentences for the user: what was chosen, mended or approximated. */
  readonly decisions: readonly string[];
  /** The absolute path of every file that the design was made from, settings and tables too. */
  readonly files: readonly string[];
  /** In an order that can be compiled. */
  readonly sources: readonly ProjectSource[];
  readonly attachments: readonly Attachment[];
  /** Their memories hold zeros. */
  readonly missingTables?: readonly MissingTable[];
  /** Why no simulator can run `sources`, if none can: two languages, say. */
  readonly unsimulable?: string;
  readonly netlist: Synthesised | ImportError;
  /**
   * The netlist's cycles in one period of the board's clock: 1, unless a PLL multiplies it. The
   * netlist's clock port is then to be driven that much faster, and the netlist divides it again.
   */
  readonly cyclesPerClock: number;
}

export function languageOf(file: string): 'vhdl' | 'verilog' | undefined {
  if (/\.vhdl?$/i.test(file)) return 'vhdl';
  return /\.s?vh?$/i.test(file) ? 'verilog' : undefined;
}

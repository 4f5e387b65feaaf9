export function languageOf(file: string): 'vhdl' | 'verilog' | undefined {
  if (/\.vhdl?$/i.test(file)) return 'vhdl';
  return /\.s?v$/i.test(file) ? 'verilog' : undefined;
}

/** The package that puts values into words. VHDL-93 has no to_string or to_hstring. */
export function supportPackage(name: string): string[] {
  return `package ${name} is
  signal warning_count : natural := 0;
  impure function moment return string;
  function image(value : std_logic) return string;
  function image(value : std_logic_vector) return string;
  function decimal(value : std_logic_vector) return string;
end package;

package body ${name} is
  impure function moment return string is
    variable written : std.textio.line;
  begin
    std.textio.write(written, now, std.textio.right, 0, ns);
    return written.all;
  end function;

  function image(value : std_logic) return string is
  begin
    if value = '1' then return "1"; else return "0"; end if;
  end function;

  function image(value : std_logic_vector) return string is
    constant DIGITS : string(1 to 16) := "0123456789ABCDEF";
    variable rest   : natural := to_integer(unsigned(value));
    variable result : string(1 to (value'length + 3) / 4);
  begin
    for i in result'reverse_range loop
      result(i) := DIGITS(rest mod 16 + 1);
      rest := rest / 16;
    end loop;
    return result & "h";
  end function;

  function decimal(value : std_logic_vector) return string is
  begin
    return integer'image(to_integer(unsigned(value)));
  end function;
end package body;`.split('\n');
}

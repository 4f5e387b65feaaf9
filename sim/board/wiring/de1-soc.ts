/** What the pins of the DE1-SoC's FPGA are wired to. Each list begins with number 0. */
const pins = (list: string): readonly string[] => list.split(' ');

export const CLOCK_PINS = pins('AF14 AA16 Y26 K14');
export const KEY_PINS = pins('AA14 AA15 W15 Y16');
export const SWITCH_PINS = pins('AB12 AC12 AF9 AF10 AD11 AD12 AE11 AC9 AD10 AE12');
export const LED_PINS = pins('V16 W16 V17 V18 W17 W19 Y19 W20 W21 Y21');
/** Segments a to g of each digit. */
export const DIGIT_PINS = [
  pins('AE26 AE27 AE28 AG27 AF28 AG28 AH28'),
  pins('AJ29 AH29 AH30 AG30 AF29 AF30 AD27'),
  pins('AB23 AE29 AD29 AC28 AD30 AC29 AC30'),
  pins('AD26 AC27 AD25 AC25 AB28 AB25 AB22'),
  pins('AA24 Y23 Y24 W22 W24 V23 W25'),
  pins('V25 AA28 Y27 AB27 AB26 AA26 AA25'),
];
/** GPIO_0 and GPIO_1. */
export const HEADERS = [
  pins(
    'AC18 Y17 AD17 Y18 AK16 AK18 AK19 AJ19 AJ17 AJ16 AH18 AH17 AG16 AE16 AF16 AG17 AA18 AA19 AE17 AC20 AH19 AJ20 AH20 AK21 AD19 AD20 AE18 AE19 AF20 AF21 AF19 AG21 AF18 AG20 AG18 AJ21',
  ),
  pins(
    'AB17 AA21 AB21 AC23 AD24 AE23 AE24 AF25 AF26 AG25 AG26 AH24 AH27 AJ27 AK29 AK28 AK27 AJ26 AK26 AH25 AJ25 AJ24 AK24 AG23 AK23 AH23 AK22 AJ22 AH22 AG22 AF24 AF23 AE22 AD21 AA20 AC22',
  ),
];

/** Where the LT24's pins meet the header that it is plugged into. */
export const LT24_ON_HEADER: Readonly<Record<string, readonly number[]>> = {
  LCD_DATA: [8, 7, 6, 5, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24],
  LCD_RD_N: [10],
  LCD_WR_N: [11],
  LCD_RS: [12],
  LCD_CS_N: [25],
  LCD_RESET_N: [33],
  LCD_ON: [35],
};

/** A port that has a header's name is taken to be that header. */
export function pinByName(port: string, number: number): string | undefined {
  const [, header] = /^gpio_?([01])(?:_d)?$/i.exec(port) ?? [];
  return HEADERS[Number(header)]?.[number];
}

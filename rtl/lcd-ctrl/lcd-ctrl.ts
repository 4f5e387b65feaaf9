import { defineModule, LCD_CTRL_PORTS } from '../index.js';
import { controlUnit } from './control-unit.js';
import { CONTROL, datapath, STATUS } from './datapath.js';

export const lcdCtrl = defineModule('lcd_ctrl', LCD_CTRL_PORTS, (m, io) => {
  const signals = { ...io, ...m.wires(CONTROL), ...m.wires(STATUS) };
  m.instance('control_unit', controlUnit, signals);
  m.instance('datapath', datapath, signals);
});

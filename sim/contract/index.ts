/** The rules that any LCD_CTRL is judged by, as a circuit. A new rule starts in rules.ts. */
export { CompiledMonitor, monitorFor } from './compiled-monitor.js';
export { MONITOR_INPUTS, type Check, type MonitorOptions } from './context.js';
export { buildMonitor, type Monitor } from './monitor.js';
export { FIELDS, type OperandHistory } from './operand-history.js';
export { COLUMN_COMMAND, ROW_COMMAND, WRITE_COMMAND } from './operation.js';
export { LEVEL, PortMonitor } from './port-monitor.js';
export {
  ASSUMPTION,
  CONTRACT_RULES,
  PATIENCE_CLOCKS,
  WAKING_CLOCKS,
  WORD_CLOCKS,
  WORD_PS,
  type Rule,
  type RuleId,
} from './rules.js';

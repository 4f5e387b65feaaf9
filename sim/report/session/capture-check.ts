import {
  isSame,
  Levels,
  linesOf,
  placePins,
  PORTS,
  scan,
  Selection,
  SET_UP_PS,
  type Check,
  type Listener,
  type Plan,
} from '../../recording/index.js';
import { chipNamed } from '../../chips/index.js';
import { BUS_PORTS, usualLanes } from '../../diagrams/index.js';
import { captureLog, pinLanes, portLanes } from './capture-log.js';
import type { ChipStart, LogLane, SessionData } from './data.js';
import { CHANNEL, LevelLog } from '../../run/index.js';

/** Reads the recording again, but only until the log is full. */
export function captureCheck({ plan, pass, findings }: Check): SessionData {
  const { recording, definition, pins, contract } = plan;
  const [selection, log] = [new Selection(), new LevelLog()];
  const ports = portLanes(portsOf(plan));
  const pinLevels = new Levels(selection, pins, placePins(definition.pins));
  const listeners = [logger(log, pinLevels, CHANNEL.control)];
  if (contract) {
    const places = ports.map(({ name, width }, slot) => ({ name, width, slot, shift: 0 }));
    listeners.push(logger(log, new Levels(selection, contract.wiring, places), CHANNEL.firstPort));
  }
  scan(recording, selection, listeners);

  const recorded = pinLanes(definition.pins).flatMap((lane) => {
    const wire = pins.get(lane.name);
    return wire ? { ...lane, width: Math.min(lane.width, 32 - Math.clz32(linesOf(wire))) } : [];
  });
  return captureLog(log, {
    findings,
    chip: startOf(plan),
    lanes: contract ? withPorts(recorded, ports) : recorded,
    clock: pass.contract?.clock,
    endPs: pass.endPs,
  });
}

/** LCD_CTRL's own bus is logged only where it is not the panel's. */
function portsOf({ contract, pins }: Plan): typeof PORTS {
  if (!contract) return [];
  const isPin = (name: string): boolean =>
    BUS_PORTS.includes(name) && isSame(contract.wiring, pins, name);
  return PORTS.filter(({ name }) => name !== 'CLK' && contract.wiring.has(name) && !isPin(name));
}

function withPorts(pins: readonly LogLane[], ports: readonly LogLane[]): LogLane[] {
  const all = [...pins, ...ports].map(({ name, width, channel, shift }) => {
    const isOwnBus = channel >= CHANNEL.firstPort && BUS_PORTS.includes(name);
    return { name: isOwnBus ? name.replace('LCD', 'CTRL') : name, width, channel, shift };
  });
  const usual = usualLanes(all) as LogLane[];
  return [...usual, ...all.filter(({ name }) => !usual.some((lane) => lane.name === name))];
}

function startOf({ definition, options, start, stepPs, pins }: Plan): ChipStart {
  return {
    name: definition.name,
    options,
    bus: definition.bus,
    variant: chipNamed(definition.name).variants?.findIndex(({ pins }) => pins === definition.pins),
    setUpPs: start.fromPowerUp ? undefined : SET_UP_PS,
    inBurst: start.inBurst,
    stepPs: stepPs < Infinity ? stepPs : null,
    quietUntilPs: Math.max(start.noiseUntilPs, SET_UP_PS),
    hasAnswers: definition.pins.some(({ name, role }) => role === 'read' && pins.has(name)),
  };
}

function logger(log: LevelLog, levels: Levels, firstChannel: number): Listener {
  const { values, unknown, floating } = levels;
  const listener = {
    levels,
    done: false,
    changed(timePs: number): void {
      for (let left = levels.changes; left !== 0; left &= left - 1) {
        const slot = 31 - Math.clz32(left & -left);
        log.set(timePs, firstChannel + slot, values[slot] ?? 0, unknown[slot], floating[slot]);
      }
      this.done = log.fullAtPs !== undefined;
    },
  };
  return listener;
}

import { expect, test } from 'vitest';
import { Driver } from '../../../sim/board/driver.js';
import { MOST_RECEIVED, SerialReceiver } from '../../../sim/board/serial.js';

const HERTZ = 50e6;

/** The driver's line, straight into a receiver. */
function loop(bytes, baud, given) {
  const receiver = new SerialReceiver(HERTZ, given);
  const driver = new Driver({ set: (_, level) => receiver.change(driver.cycle, level), run() {} });
  driver.set('line', 1);
  driver.advance(10);
  driver.queue({ line: 'line', bytes, cyclesPerBit: HERTZ / baud });
  driver.advance(driver.sendingFor);
  return receiver.received(driver.cycle);
}

test('a byte goes as a start bit, its lowest bit first, and a stop bit, however the run is cut', () => {
  let [level, line] = [1, ''];
  const driver = new Driver({
    set: (_, to) => (level = to),
    run: (n) => (line += `${level}`.repeat(n)),
  });
  driver.queue({ line: 'line', bytes: Uint8Array.of(0x41), cyclesPerBit: 2 });
  driver.advance(3);
  driver.queue({ line: 'line', bytes: Uint8Array.of(0xfe), cyclesPerBit: 2 });
  expect(driver.sendingFor).toBe(37);
  driver.advance(39);
  expect(line).toBe('010000010100111111111'.replace(/./g, '$&$&'));
  expect(driver.sendingFor).toBe(0);
});

test.each([1200, 9600, 19_200, 57_600, 115_200, 921_600])(
  'text at %i baud is read unaided',
  (baud) => {
    const bytes = new TextEncoder().encode('Año 2000\r\n');
    expect(loop(bytes, baud)).toEqual(bytes);
  },
);

test.each([
  ['<img', 19_200],
  ['<', 19_200],
  ['<img', 38_400],
  ['\0', 115_200],
])('%j at %i baud is read, though its pulses fit another rate too', (text, baud) => {
  const bytes = new TextEncoder().encode(text);
  expect(loop(bytes, baud)).toEqual(bytes);
});

test('a rate that is not standard is read when it is given', () => {
  expect(loop(Uint8Array.of(0, 255, 0x55), 31_250, 31_250)).toEqual(Uint8Array.of(0, 255, 0x55));
});

test('of an endless stream only the end is kept', () => {
  const bytes = Uint8Array.from({ length: MOST_RECEIVED + 1000 }, (_, at) => at % 251);
  expect(Buffer.compare(loop(bytes, 115_200), bytes.slice(1000))).toBe(0);
});

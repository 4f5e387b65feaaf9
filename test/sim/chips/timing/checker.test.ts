import { expect, test } from 'vitest';
import { TimingChecker } from '../../../../sim/chips/timing/checker.js';
import {
  ADDRESS_CHANGED,
  addressChange,
  all,
  fall,
  inMode,
  rise,
} from '../../../../sim/chips/timing/edges.js';
import { Findings } from '../../../../sim/findings.js';

const E = 1;
const common = { description: 'a limit', signal: 'E', fix: 'Mend it.', kind: 'span' };
const table = {
  chip: 'toy',
  pinCount: 1,
  limits: [
    { ...common, symbol: 'tW', ns: 10, from: rise(E), to: fall(E) },
    { ...common, symbol: 'tMax', ns: 50, bound: 'max', from: rise(E), to: all(fall(E), inMode(1)) },
    {
      ...common,
      symbol: 'tAH',
      ns: 5,
      kind: 'hold',
      from: fall(E),
      to: addressChange,
      warns: 'unconfirmed',
    },
  ],
};

function bench() {
  const findings = new Findings();
  const checker = new TimingChecker(table, findings);
  let pins = 0;
  const at = (ns: number, levels: number, buses = 0) => {
    checker.clock[0] = ns * 1000;
    checker.step(pins, levels, buses);
    pins = levels;
  };
  const pulse = (from: number, to: number) => [at(from, E), at(to, 0)];
  return { findings, checker, at, pulse };
}

test('the worst value is kept and every breach is counted, at any time', () => {
  const { findings, checker, pulse } = bench();
  for (const [from, to] of [
    [-100, -80],
    [-4, 4],
    [100, 109],
  ])
    pulse(from, to);
  expect(checker.results()[0]).toMatchObject({
    rule: 'toy/tw',
    worstPs: 8000,
    marginPs: -2000,
    count: 3,
  });
  expect(findings.list()).toMatchObject([{ count: 2, sincePs: -4000, timePs: 4000 }]);
});

test('clearing forgets the worst value but not an interval that has begun', () => {
  const { checker, at, pulse } = bench();
  pulse(0, 10);
  at(20, E);
  checker.clear();
  at(50, 0);
  expect(checker.results()[0]).toMatchObject({ worstPs: 30_000, count: 1 });
});

test('a maximum that applies in one mode only', () => {
  const { findings, checker, pulse } = bench();
  pulse(0, 90);
  checker.setMode(1);
  pulse(100, 150);
  expect(findings.list()).toEqual([]);
  pulse(200, 251);
  expect(findings.list()[0].message).toContain('got 51 ns, expected at most 50 ns');
});

test('an unconfirmed limit only warns, and can be changed for one checker', () => {
  const [changed, plain] = [bench(), bench()];
  changed.checker.setLimit('tah', 2000);
  for (const { at, pulse } of [changed, plain]) {
    pulse(0, 10);
    at(12, 0, ADDRESS_CHANGED);
    at(13, 0, ADDRESS_CHANGED);
  }
  expect(changed.findings.list()).toEqual([]);
  expect(plain.findings.list()).toMatchObject([{ severity: 'warning', count: 1 }]);
  expect(plain.checker.results()[2]).toMatchObject({ unconfirmed: true, limitPs: 5000 });
  expect(() => plain.checker.setLimit('tx', 1)).toThrow('It has tw, tmax, tah');
});

test('a hold time of nothing is measured', () => {
  const { checker, at } = bench();
  at(0, E);
  at(10, 0, ADDRESS_CHANGED);
  expect(checker.results()[2].worstPs).toBe(0);
});

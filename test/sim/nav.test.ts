import { expect, it } from 'vitest';
import { Nav } from '../../sim/mac/nav.js';

it('forbids a CTS while an exchange between others holds the NAV, though one with the radio outlasts it', () => {
  const queue = { nowNs: 0 };
  const nav = new Nav({ queue, physical: false } as any);
  const [a, b, caller, radio]: any[] = [{}, {}, {}, {}];
  nav.set(100, 0, a, b);
  queue.nowNs = 50;
  nav.set(100, 0, caller, radio);
  expect(nav.forbidsCts(radio, caller)).toBe(true);
  queue.nowNs = 100;
  expect([nav.forbidsCts(radio, caller), nav.forbidsCts(a, b)]).toEqual([false, true]);
});

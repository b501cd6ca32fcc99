import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EventQueue } from '../../../sim/kernel/event-queue.js';
import { TimerHeap } from '../../../sim/kernel/timer-heap.js';
import { TimerList } from '../../../sim/kernel/timer-list.js';
import { Timer } from '../../../sim/kernel/timer.js';

test('events run by time, then the medium by priority, callbacks and arrivals, each in the order set', () => {
  const queue = new EventQueue();
  const log: string[] = [];
  const arm = (
    name: string,
    timeNs: number,
    priority: number,
    heap: TimerList | TimerHeap = queue.medium,
  ) => {
    const timer = Object.assign(new Timer({ fire: () => log.push(name) }, priority), { timeNs });
    heap.arm(timer);
    return timer;
  };
  arm('j', 5, 0, queue.arrivals);
  for (const name of 'efghi') queue.at(5, () => log.push(name));
  arm('c', 5, 1);
  arm('d', 5, 1);
  queue.medium.cancel(arm('cancelled', 5, 0));
  arm('b', 5, 0);
  queue.at(4, () => log.push('a'));
  arm('k', 6, 0);
  queue.runUntil(6);
  expect([log.join(''), queue.nowNs]).toEqual(['abcdefghij', 6]);
  queue.runUntil(7);
  expect(log.at(-1)).toBe('k');
});

test.each([TimerHeap, TimerList])(
  '%o gives its timers in order, however they were moved and cancelled',
  (Timers) => {
    const steps = fc.array(fc.tuple(fc.nat(19), fc.option(fc.nat(1000))), { minLength: 30 });
    fc.assert(
      fc.property(steps, (moves) => {
        const heap = new Timers();
        const timers = Array.from({ length: 20 }, () => new Timer({ fire() {} }));
        const expected = new Map<number, number>();
        for (const [index, timeNs] of moves) {
          heap.cancel(timers[index]);
          if (timeNs === null) expected.delete(index);
          else {
            heap.arm(Object.assign(timers[index], { timeNs }));
            expected.set(index, timeNs);
          }
        }
        const times = [];
        while (heap.nextNs < Infinity) times.push(heap.pop().timeNs);
        expect(times).toEqual([...expected.values()].sort((a, b) => a - b));
      }),
      { seed: 1 },
    );
  },
);

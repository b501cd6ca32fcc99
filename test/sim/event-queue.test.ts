import { expect, test } from 'vitest';
import { EventQueue, Timer } from '../../sim/event-queue.js';

test('events run by time, then timers by priority, then callbacks, each in the order set', () => {
  const queue = new EventQueue();
  const log: string[] = [];
  const arm = (name: string, timeNs: number, priority: number) => {
    const timer = Object.assign(new Timer(priority, { fire: () => log.push(name) }), { timeNs });
    queue.arm(timer);
    return timer;
  };
  for (const name of 'efghij') queue.at(5, () => log.push(name));
  arm('c', 5, 1);
  arm('d', 5, 1);
  queue.cancel(arm('cancelled', 5, 0));
  arm('b', 5, 0);
  queue.at(4, () => log.push('a'));
  arm('k', 6, 0);
  queue.runUntil(6);
  expect([log.join(''), queue.nowNs]).toEqual(['abcdefghij', 6]);
  queue.runUntil(7);
  expect(log.at(-1)).toBe('k');
});

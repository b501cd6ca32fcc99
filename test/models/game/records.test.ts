import { expect, test } from 'vitest';
import { windowEquilibria } from '../../../models/game/records.js';

const windows = [0, 1, 2, 3, 4, 5, 6];
const first = [0, 0.1, 0.15, 0.14, 0.16, 0.155, 0.1];
const second = [0, 0.11, 0.16, 0.165, 0.163, 0.166, 0.12];

test("the paper's first example: a record set has a gap", () => {
  expect(windowEquilibria(windows, [first]).records).toEqual([
    [
      [0, 2],
      [4, 4],
    ],
  ]);
});

test("the paper's second example: the equilibria are what the record sets share", () => {
  expect(windowEquilibria(windows, [first, second])).toEqual({
    records: [
      [
        [0, 2],
        [4, 4],
      ],
      [
        [0, 3],
        [5, 5],
      ],
    ],
    equilibria: [[0, 2]],
    refined: 2,
  });
});

test('a station that never gets anything objects to no window', () => {
  expect(windowEquilibria(windows, [first, windows.map(() => 0)]).refined).toBe(4);
});

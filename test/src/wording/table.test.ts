import { expect, it } from 'vitest';
import { figure, figureColumn, textColumn } from '../../../src/wording/numbers.js';
import { table } from '../../../src/wording/table.js';

it('lines up means, wide characters and units', () => {
  const figures = [28.3024, { mean: 3.1, ci95: 0.05 }, undefined];
  expect(
    table([textColumn('group', ['a', '駅前', 'e\u0301']), figureColumn('throughput', 'Mb/s', figures)]).split(
      '\n',
    ),
  ).toEqual([
    'group    throughput',
    '               Mb/s',
    'a      28.30',
    '駅前    3.10 ± 0.05',
    'e\u0301          -',
  ]);
});

it('shows control characters as text', () => {
  expect(table([textColumn('name', ['a\x1b[2J'])])).toBe('name\na\\u001b[2J');
});

it('words zero, tiny figures and a lone replication', () => {
  expect([figure(0), figure(1e-300), figure({ mean: 0.84731, ci95: null })]).toEqual([
    '0',
    '0.0000000',
    '0.8473',
  ]);
});

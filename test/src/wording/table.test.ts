import fc from 'fast-check';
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

it('keeps no more digits than an interval supports', () => {
  const pairs = [
    [0.0001423, 0.000242],
    [179.46, 36.21],
    [1463.2, 148],
    [29.7134, 0.0512],
    [5, 0.996],
    [-0.001, 0.3],
  ];
  expect(pairs.map(([mean, ci95]) => figure({ mean, ci95 }))).toEqual([
    '0.00014 ± 0.00024',
    '179 ± 36',
    '1460 ± 150',
    '29.71 ± 0.05',
    '5.0 ± 1.0',
    '0.00 ± 0.30',
  ]);
  expect(
    figureColumn('', '', [
      { mean: 1.234, ci95: 0.01 },
      { mean: 17.34, ci95: 5.55 },
    ]).cells,
  ).toEqual(['1.23 ± 0.01', '17.3  ± 5.5 ']);
});

it('splits a wide table evenly, with the names in each part, and never parts a column from its heading', () => {
  const columns = ['a', 'b', 'c', '', 'e', 'f'].map((title) => ({ title, cells: ['1'.repeat(13)] }));
  const parts = table([textColumn('name', ['x']), ...columns]).split('\n\n');
  expect(parts.map((part) => part.split('\n')[0].split(/ +/))).toEqual([
    ['name', 'a', 'b', 'c'],
    ['name', 'e', 'f'],
  ]);
});

it('fits any table in 80 columns, and loses nothing', () => {
  const word = fc.stringMatching(/^[a-c駅 ]{1,120}$/, { size: 'max' });
  const property = fc.property(word, fc.array(fc.oneof(word, fc.nat()), { maxLength: 14 }), (name, cells) => {
    const text = table([
      textColumn('#', [name.toUpperCase().replaceAll('駅', 'D')]),
      ...cells.map((cell) => ({ title: '#', cells: [String(cell)], left: typeof cell === 'string' })),
    ]);
    for (const line of text.split('\n')) expect(line.replaceAll('駅', '..').length).toBeLessThanOrEqual(80);
    const letters = (all: string) => all.match(/[a-c駅\d]/g)?.sort() ?? [];
    expect(letters(text)).toEqual(letters(cells.join('')));
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

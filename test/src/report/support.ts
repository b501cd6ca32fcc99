import { parseHTML } from 'linkedom';
import { columnsOf } from '../../../src/campaign/figures/columns.js';
import type { CampaignTable, Row } from '../../../src/report/campaign/campaign-table.js';
import type { Task } from '../../../src/operations/tasks.js';

export const HOSTILE = `</text></svg><script>alert(1)</script><img src=x onerror="a('&amp;')">]]>`;

type Outcome = Record<string, number> | 'failed' | 'missing';

/** A gathered campaign with made-up figures. `outcomeAt` gets a point's value of each path. */
export function tableOf(
  task: Task,
  sweep: Record<string, unknown[]>,
  outcomeAt: (...values: any[]) => Outcome,
  { groups = ['a'], ...rest }: Partial<CampaignTable> & { groups?: string[] } = {},
): CampaignTable {
  const axes = Object.entries(sweep).map(([path, values]) => ({
    paths: [path],
    steps: values.map((value) => [value]),
  }));
  const columns = columnsOf(task, groups);
  const places = axes.reduce<number[][]>(
    (all, { steps }) => all.flatMap((place) => steps.map((_, i) => [...place, i])),
    [[]],
  );
  const rows = places.map((steps): Row => {
    const outcome = outcomeAt(...steps.map((step, axis) => axes[axis].steps[step][0]));
    if (outcome === 'missing') return { steps, status: outcome, values: [] };
    if (outcome === 'failed')
      return { steps, status: outcome, message: `agent threw ${HOSTILE}`, values: [] };
    return { steps, status: 'done', values: columns.map(({ key }) => outcome[key] ?? NaN) };
  });
  const document = { task, scenario: { stations: groups.map((name) => ({ name })) }, sweep };
  return {
    title: 'Test',
    task,
    version: '1.2.3',
    document,
    plugins: [],
    axes,
    columns,
    rows,
    plots: [],
    notes: [],
    ...rest,
  };
}

export const range = (length: number, from = 1) => Array.from({ length }, (_, i) => from + i);

export const all = (markup: string, selector: string): any[] => [
  ...parseHTML(markup).document.querySelectorAll(selector),
];

export const textsOf = (markup: string, selector = 'text'): string[] =>
  all(markup, selector).map((node) => node.textContent);

export const cellsOf = (html: string, table: number): string[][] =>
  [...all(html, 'table')[table].querySelectorAll('tr')].map((row: any) =>
    [...row.children].map((cell) => cell.textContent),
  );

const placeOf = (node: any): number[] =>
  node.localName === 'circle'
    ? ['cx', 'cy'].map((name) => Number(node.getAttribute(name)))
    : /translate\((.*?),(.*?)\)/.exec(node.getAttribute('transform'))!.slice(1).map(Number);

/** Reads a panel with linear axes as a person would: the symbols of a colour, against the labels of the ticks. */
export function readDots(svg: string, colour: string, panel = 0): number[][] {
  const panels = all(svg, 'svg > g').filter((group) => group.querySelector('rect'));
  const labels = (group: any, isY: boolean) =>
    [...group.querySelectorAll('text')]
      .filter((node: any) => (node.parentNode.getAttribute('text-anchor') === 'end') === isY)
      .map((node: any) => [placeOf(node)[Number(isY)], Number(node.textContent.replace('−', '-'))])
      .filter(([, value]) => Number.isFinite(value));
  const scales = [labels(panels.at(-1), false), labels(panels[panel], true)].map((ticks) => {
    if (ticks.length === 0) return () => NaN;
    const [[from, first], [to, last]] = [ticks[0], ticks.at(-1)!];
    return (pixel: number) => first + ((pixel - from) * (last - first)) / (to - from);
  });
  const symbols = panels[panel].querySelectorAll(`g[stroke="${colour}"] > :is(circle, path[transform])`);
  return [...symbols].map((node) =>
    placeOf(node).map((pixel, axis) => Math.round(100 * scales[axis](pixel)) / 100 + 0),
  );
}

/** The stations of networks that a map must cope with. */
export const NETWORKS: Record<string, unknown[]> = {
  pair: [
    {
      name: 'pair',
      count: 2,
      at: [
        [-40, 0],
        [40, 0],
      ],
    },
  ],
  'one point': [
    { name: 'a', count: 5, at: [0, 0] },
    { name: HOSTILE, count: 3 },
  ],
  'far away': [
    { name: 'a', count: 3, to: 'a', at: { kind: 'grid', spacingM: 0.4, center: [-987_654, 987_654] } },
  ],
  floor: range(16, 0).flatMap((i) => {
    const center = [40 * (i % 4), 40 * (i >> 2)];
    return [
      { name: `ap${i}`, at: center, traffic: 'none' },
      { name: `cell${i}`, count: 10, to: `ap${i}`, at: { kind: 'ring', radiusM: 12, center } },
    ];
  }),
  crowd: [{ name: 'crowd', count: 2000, at: { kind: 'disc', radiusM: 55 } }],
};

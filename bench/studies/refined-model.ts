import { solveModel } from '../../models/markov/solve-model.js';
import { solveRefined } from '../../models/refined/solve-refined.js';
import type { Scenario } from '../../models/scenario.js';
import { runScenario } from '../../src/operations/run.js';
import type { RunResult } from '../../src/operations/types.js';
import { printTable, times } from '../measure.js';
import { atLoad, likeCells, poisson, randomCell, scenarioOf, type Cell } from './refined-cells.js';
import { inTurn } from './seeds.js';

interface CellSet {
  readonly cells: readonly Cell[];
  /** Bianchi's model knows no offered load. */
  readonly offered: boolean;
  /** What is compared for each group. */
  readonly ofGroups?: 'throughput' | 'delay';
}

const A_AND_B = ['802.11a', '802.11b'];
const UNLIMITED = { maxAttempts: 'unlimited' };
const CHANNELS = [{}, UNLIMITED, { ...UNLIMITED, rtsCts: true, errorRate: 0.1 }, { errorRate: 0.3 }];

const stagesOf = (window: number, maxStages: readonly number[]): [number, number][] =>
  maxStages.map((maxStage) => [window, maxStage]);

const loadedLike = (counts: readonly number[], queues: readonly number[]): Cell[] =>
  counts.flatMap((count) =>
    queues.flatMap((queueFrames) =>
      [54, 6].map((rateMbps) => ({ stations: [{ count, rateMbps, traffic: poisson(1, queueFrames) }] })),
    ),
  );

const atLoads = (cells: readonly Cell[], shares: readonly number[]): Cell[] =>
  cells.flatMap((cell) => shares.map((share) => atLoad(cell, share)));

function cellSets(): Record<string, CellSet> {
  const saturated = (cells: readonly Cell[]): CellSet => ({ cells, offered: false });
  const loaded = (cells: readonly Cell[]): CellSet => ({ cells, offered: true });
  const unlike = times(40, (seed) => randomCell(seed % 2 ? 'mixed' : 'loaded', seed));
  const like = loadedLike([1, 2, 5, 20, 50], [500]);
  const backoffs = [...stagesOf(16, [0, 2, 6, 10]), ...stagesOf(64, [4])];
  return {
    'Like, W ≥ 16': saturated(likeCells(A_AND_B, backoffs, [2, 5, 20, 100], CHANNELS)),
    'The same on the other PHYs': saturated(
      likeCells(
        ['802.11g', 'fhss', 'continuous'],
        stagesOf(16, [0, 6]),
        [2, 10, 50],
        [{}, { errorRate: 0.3 }],
      ),
    ),
    'Like, W = 4 or 8, 5 or more': saturated(
      likeCells(
        A_AND_B,
        [4, 8].flatMap((window) => stagesOf(window, [0, 2, 6])),
        [5, 20, 100],
        [{}, UNLIMITED],
      ),
    ),
    'Like, W = 2 or 4, 2 or 3': saturated(
      likeCells(
        ['802.11a'],
        [2, 4].flatMap((window) => stagesOf(window, [0, 2, 6])),
        [2, 3],
        [{}, UNLIMITED],
      ),
    ),
    'Unlike groups': {
      ...saturated(times(200, (seed) => randomCell('saturated', seed))),
      ofGroups: 'throughput',
    },
    'Unlike AIFS too': {
      ...saturated(times(100, (seed) => randomCell('aifs', seed))),
      ofGroups: 'throughput',
    },
    'Like, load 30 to 70%': { ...loaded(atLoads(like, [0.3, 0.7])), ofGroups: 'delay' },
    'Unlike, load 35 to 70%': { ...loaded(atLoads(unlike, [0.35, 0.7])), ofGroups: 'delay' },
    'Like, load 95 to 150%': loaded(atLoads(like, [0.95, 1.02, 1.07, 1.12, 1.2, 1.5])),
    'Unlike, load 100 to 200%': loaded(atLoads(unlike, [1, 1.1, 2])),
    'Queues of 1 to 5, load 70 to 200%': loaded(atLoads(loadedLike([2, 5, 20], [1, 2, 5]), [0.7, 1, 1.2, 2])),
  };
}

const percentOff = (value: number, truth: number): number => 100 * Math.abs(value / truth - 1);

/** The 95th percentile, and the largest. */
function spread(values: readonly number[]): string {
  const sorted = values.toSorted((a, b) => a - b);
  if (sorted.length === 0) return '';
  return [0.95, 1].map((share) => sorted[Math.ceil(share * sorted.length) - 1].toFixed(1)).join('; ');
}

/** The refined model's errors against standard timing, in percent, beside those of Bianchi's. */
export async function studyRefinedModel(
  simulate: (scenario: Scenario) => Promise<RunResult> = runScenario,
): Promise<void> {
  const rows = await inTurn(Object.entries(cellSets()), async ([name, { cells, offered, ofGroups }]) => {
    const errors = await inTurn(cells, async (cell) => {
      const scenario = scenarioOf(cell, offered ? 50_000 : 150_000);
      const [run, model] = [await simulate(scenario), solveRefined(scenario)];
      if (!model.converged) console.log(`No convergence: ${JSON.stringify(cell)}`);
      const groups = model.groups.flatMap(({ throughputMbps, delayMs }, index) => {
        const { accessDelayMs, queueDelayMs, ...group } = run.groups[index];
        // The simulation says too little of a group with under 1% of the frames.
        if (group.successes < 0.01 * run.successes) return [];
        if (ofGroups === 'throughput') return percentOff(throughputMbps, group.throughputMbps.mean);
        if (!ofGroups || !delayMs || !accessDelayMs || !queueDelayMs) return [];
        return percentOff(delayMs, accessDelayMs.mean + queueDelayMs.mean);
      });
      const [refined, bianchi] = [model, solveModel(scenario)].map(({ throughputMbps }) =>
        percentOff(throughputMbps, run.throughputMbps.mean),
      );
      return { refined, bianchi, groups };
    });
    const groups = spread(errors.flatMap((error) => error.groups));
    return [
      name,
      cells.length,
      spread(errors.map(({ refined }) => refined)),
      offered ? '' : spread(errors.map(({ bianchi }) => bianchi)),
      ofGroups ? `${ofGroups} ${groups}` : '',
    ];
  });
  printTable(['Cells', 'Number', 'Refined', "Bianchi's", 'Refined, by group'], rows);
}

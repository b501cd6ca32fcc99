import { Phy } from '../../models/phy.js';
import { randomStream } from '../../models/random.js';
import { solveRefined } from '../../models/refined/solve-refined.js';
import type { Scenario } from '../../models/scenario.js';
import { isOffered, stationLink, stationsOf } from '../../models/stations.js';
import { NS_PER_S } from '../../models/units.js';
import { parseScenario } from '../../src/scenario/parse-scenario.js';

/** A scenario without its durations. */
export interface Cell {
  readonly phy?: string;
  readonly mac?: object;
  readonly stations: readonly object[];
}

/** Each cell of like stations that these lists combine to. */
export const likeCells = (
  phys: readonly string[],
  backoffs: readonly (readonly [window: number, maxStage: number])[],
  counts: readonly number[],
  channels: readonly { rtsCts?: boolean; maxAttempts?: string; errorRate?: number }[],
): Cell[] =>
  phys.flatMap((phy) =>
    backoffs.flatMap(([window, maxStage]) =>
      counts.flatMap((count) =>
        channels.map(({ errorRate = 0, ...mac }) => ({
          phy,
          mac,
          stations: [{ count, window, maxStage, errorRate }],
        })),
      ),
    ),
  );

/** Two to four unlike groups with windows of 16 or more. With `mixed`, the first of them is saturated. */
export function randomCell(kind: 'saturated' | 'aifs' | 'loaded' | 'mixed', seed: number): Cell {
  const random = randomStream('cell', kind, seed);
  const pick = <Value>(values: readonly Value[]): Value => values[Math.floor(random() * values.length)];
  const phy = pick(['802.11a', '802.11a', '802.11b', '802.11g'] as const);
  const stations = Array.from({ length: pick([2, 3, 4]) }, (_, index) => ({
    count: pick([1, 1, 2, 3, 5, 8, 12]),
    window: pick([16, 16, 32, 64, 128]),
    maxStage: pick([0, 1, 3, 5, 6]),
    rateMbps: pick(new Phy(phy).ratesMbps ?? []),
    payloadBytes: pick([100, 500, 1000, 1500]),
    errorRate: pick([0, 0, 0.1, 0.3]),
    ...(kind === 'aifs' && { aifsn: pick([1, 2, 2, 3, 4, 7, 10, 15]) }),
    ...((kind === 'loaded' || (kind === 'mixed' && index > 0)) && { traffic: poisson(0.2 + random()) }),
  }));
  return { phy, mac: { rtsCts: random() < 0.3, maxAttempts: pick([4, 7, 7, 'unlimited']) }, stations };
}

export const poisson = (loadMbps = 1, queueFrames = 500): object => ({
  kind: 'poisson',
  loadMbps,
  queueFrames,
});

/** The cell with its offered loads scaled to this share of those that saturate it. */
export function atLoad(cell: Cell, share: number): Cell {
  const scenario = parseScenario(cell);
  const scale = share * (solveRefined(scenario).saturationScale ?? 1);
  const stations = scenario.stations.map(({ traffic }, index) => ({
    ...cell.stations[index],
    ...(isOffered(traffic) && {
      traffic: { ...traffic, loadMbps: Number((scale * traffic.loadMbps).toPrecision(3)) },
    }),
  }));
  return { ...cell, stations };
}

/** Four replications, in each of which about so many of the cell's longest frames fit. */
export function scenarioOf(cell: Cell, frames: number): Scenario {
  const scenario = parseScenario(cell);
  const phy = new Phy(scenario.phy);
  const longestNs = Math.max(...stationsOf(scenario).map((station) => stationLink(phy, station).frameNs));
  const durationS = Math.ceil((frames * (longestNs + phy.eifsNs)) / NS_PER_S);
  return parseScenario({ ...cell, durationS, warmupS: durationS / 5, replications: 4 });
}

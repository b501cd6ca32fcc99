import type { Scenario } from '../../../models/scenario.js';
import { stationCount } from '../../../models/stations.js';
import type { TimeShares } from '../../../sim/results/types.js';
import {
  type Figure,
  figureColumn,
  meanOf,
  numberColumn,
  percent,
  percentColumn,
  plural,
  textColumn,
} from '../../wording/numbers.js';
import { table, wrap } from '../../wording/table.js';

export interface ViewFlags {
  readonly stations?: boolean;
}

/** The figures that the model and the simulator share. */
export interface Shared {
  readonly throughputMbps: Figure;
  readonly failureProbability: Figure;
  readonly collisionProbability: Figure;
  readonly tau: Figure;
  readonly dropProbability: Figure;
  readonly airtimeShare: Figure;
  readonly accessDelayMs?: Figure;
  readonly accessDelayP95Ms?: Figure;
  readonly accessDelayP99Ms?: Figure;
  readonly queueDelayMs?: Figure;
  readonly queueLossProbability?: Figure;
  readonly jainFairness?: Figure;
}

export type Row = Shared & { readonly name: string; readonly count?: number };

const FEW_STATIONS = 6;

/** Stations are listed on request, or where they are few and the groups do not already show them. */
export function listsStations(scenario: Scenario, flags: ViewFlags): boolean {
  const count = stationCount(scenario.stations);
  return flags.stations ?? (count <= FEW_STATIONS && count > scenario.stations.length);
}

/** To the model, the stations of a group are alike unless they draw their SNRs. */
export const listsModelStations = (scenario: Scenario, flags: ViewFlags): boolean =>
  flags.stations ??
  (scenario.stations.some(({ snrDb }) => typeof snrDb === 'object') && listsStations(scenario, flags));

export function cellText(scenario: Scenario): string {
  const { phy, mac } = scenario;
  return [
    `${plural(stationCount(scenario.stations), 'station')} on ${typeof phy === 'string' ? phy : `custom ${phy.base}`}`,
    mac.rtsCts && 'RTS/CTS',
    mac.eifs && 'EIFS',
    mac.maxAttempts === 'unlimited' ? 'unlimited attempts' : `at most ${plural(mac.maxAttempts, 'attempt')}`,
  ]
    .filter(Boolean)
    .join(', ');
}

export function samplingText({ replications, durationS, warmupS, seed }: Scenario): string {
  const intervals =
    replications > 1 ? '± is the 95% confidence interval.' : 'Confidence intervals need two or more.';
  return `${plural(replications, 'replication')} of ${durationS} s after ${warmupS} s of warm-up, seed ${seed}. ${intervals}`;
}

/** The groups, and then the whole cell if it is more than one group. */
export function groupRows(
  result: Shared & { readonly groups: readonly Row[]; readonly scenario: Scenario },
): readonly Row[] {
  const { groups, scenario } = result;
  return groups.length > 1
    ? [...groups, { ...result, name: '(cell)', count: stationCount(scenario.stations) }]
    : groups;
}

const scaled = (figure: Figure, factor: number): Figure =>
  typeof figure === 'object'
    ? { mean: figure.mean * factor, ci95: figure.ci95 && figure.ci95 * factor }
    : figure && figure * factor;

/** Two tables: what each row got, and how it contended. A column with no figure is left out. */
export function figureTables(title: string, rows: readonly Row[]): string {
  const of = (key: keyof Shared): Figure[] => rows.map((row) => row[key]);
  const has = (key: keyof Shared): boolean => rows.some((row) => row[key] !== undefined);
  const names = textColumn(
    title,
    rows.map(({ name }) => name),
  );
  const areGroups = rows[0].count !== undefined;
  const each = rows.map(({ throughputMbps, count = 1 }) => scaled(throughputMbps, 1 / count));
  const gains = table([
    names,
    areGroups &&
      numberColumn(
        'stations',
        '',
        rows.map(({ count }) => count),
      ),
    figureColumn('throughput', 'Mb/s', of('throughputMbps')),
    areGroups && figureColumn('per station', 'Mb/s', each),
    percentColumn('airtime', of('airtimeShare')),
    has('jainFairness') && figureColumn('fairness', 'Jain', of('jainFairness'), 3),
    has('queueDelayMs') && figureColumn('queue delay', 'ms', of('queueDelayMs')),
    has('queueLossProbability') && percentColumn('queue loss', of('queueLossProbability')),
  ]);
  const contention = table([
    names,
    figureColumn(
      'τ',
      'per slot',
      of('tau').map((tau) => tau && meanOf(tau)),
    ),
    percentColumn('collided', of('collisionProbability')),
    percentColumn('failed', of('failureProbability')),
    percentColumn('dropped', of('dropProbability'), 2),
    has('accessDelayMs') && figureColumn('access delay', 'ms', of('accessDelayMs')),
    has('accessDelayP99Ms') && figureColumn('99% within', 'ms', of('accessDelayP99Ms')),
  ]);
  return `${gains}\n\n${contention}`;
}

export function timeText({
  idle,
  success,
  collision,
  channelError,
  message,
}: TimeShares<NonNullable<Figure>>): string {
  const shares = {
    successes: success,
    collisions: collision,
    'channel errors': channelError,
    messages: message,
    idle,
  };
  const parts = Object.entries(shares).filter(([, share]) => meanOf(share) > 0);
  return `The channel's time: ${parts.map(([name, share]) => `${percent(meanOf(share))} ${name}`).join(', ')}.`;
}

export const notesText = (notes: readonly string[]): string =>
  notes.map((note) => wrap(`Note: ${note}`, '  ')).join('\n');

/** The tables of figures that `run` and `model` share. */
import type { Scenario } from '../../../models/scenario.js';
import type { TimeShares } from '../../../sim/results/types.js';
import { pooledCategories, senderCount } from '../../wording/cell.js';
import { type Deferrals, deferralSpan } from '../../wording/deferral.js';
import {
  type Figure,
  figureColumn,
  meanOf,
  numberColumn,
  percent,
  percentColumn,
  textColumn,
} from '../../wording/numbers.js';
import { senders } from '../../wording/stations.js';
import { type Column, sections, table, wrap } from '../../wording/table.js';
import { snrColumn } from './common.js';
import type { Detail } from './screen.js';

/** The figures that the model and the simulator share. */
interface Shared {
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
  readonly delayMs?: Figure;
  readonly delayP50Ms?: Figure;
  readonly delayP95Ms?: Figure;
  readonly delayP99Ms?: Figure;
  readonly jainFairness?: Figure;
  readonly dataFailureProbability: Figure;
  readonly mpdusPerFrame?: Figure;
  readonly internalCollisions?: number;
  readonly withheldAcks?: number;
}

export type Row = Shared & { readonly name: string; readonly count?: number; readonly snrDb?: number };

type Result = Shared & {
  readonly scenario: Scenario;
  readonly groups: readonly Row[];
  readonly categories?: readonly Row[];
};

/** Of more groups than this, the answer has only those at both ends. */
const MOST_GROUPS = 8;

const scaled = (figure: Figure, factor: number): Figure =>
  typeof figure === 'object'
    ? { mean: figure.mean * factor, ci95: figure.ci95 && figure.ci95 * factor }
    : figure && figure * factor;

type Delays = readonly (readonly [keyof Shared, title: string, unit: string])[];

const WHOLE_DELAY: Delays = [
  ['delayMs', 'arrival to ACK', 'mean, ms'],
  ['delayP50Ms', 'arrival to ACK', 'median, ms'],
  ['delayP95Ms', 'arrival to ACK', '95th pct, ms'],
  ['delayP99Ms', 'arrival to ACK', '99th pct, ms'],
];

const DELAY_PARTS: Delays = [
  ['accessDelayMs', 'access delay', 'mean, ms'],
  ['accessDelayP99Ms', 'access delay', '99th pct, ms'],
  ['queueDelayMs', 'queue delay', 'mean, ms'],
];

const perStation = ({ throughputMbps, count = 1 }: Row): Figure => scaled(throughputMbps, 1 / count);

/** `airtimeShare`, under a title that does not read as the use of the medium. */
export const airtimeColumn = (shares: readonly Figure[]): Column => ({
  ...percentColumn('share of all', shares),
  unit: 'sending, %',
});

/** What each row got, and the tables of how it contended and how long it waited. A column with no figure is left out. */
function tablesOf(
  title: string,
  rows: readonly Row[],
  deferrals?: Deferrals,
): [gains: string, rest: Detail[]] {
  const of = (key: keyof Shared): Figure[] => rows.map((row) => row[key]);
  const has = (key: keyof Shared): boolean => rows.some((row) => row[key] !== undefined);
  const names = textColumn(
    title,
    rows.map(({ name }) => name),
  );
  const tableOf = (columns: readonly (Column | false | undefined)[]): string | false =>
    columns.some(Boolean) && table([names, ...columns]);
  const areGroups = rows[0].count !== undefined;
  const fairness = has('jainFairness') && figureColumn('fairness', 'Jain', of('jainFairness'), 3);
  const gains = table([
    names,
    areGroups &&
      numberColumn(
        'stations',
        '',
        rows.map(({ count }) => count),
      ),
    snrColumn(rows),
    figureColumn('throughput', 'Mb/s', of('throughputMbps')),
    areGroups && figureColumn('per station', 'Mb/s', rows.map(perStation)),
    airtimeColumn(of('airtimeShare')),
    // A line has room for one of the two.
    deferrals
      ? {
          title: 'defers to',
          unit: 'senders',
          cells: rows.map(({ name }) => deferralSpan(deferrals, name) ?? '-'),
        }
      : fairness,
  ]);
  const contention = tableOf([
    figureColumn('τ', 'per slot', of('tau')),
    percentColumn('collided', of('collisionProbability')),
    percentColumn('failed', of('failureProbability')),
    percentColumn('dropped', of('dropProbability'), 2),
    has('queueLossProbability') && percentColumn('queue loss', of('queueLossProbability')),
  ]);
  const counts = (name: string, key: 'internalCollisions' | 'withheldAcks'): Column | false =>
    rows.some((row) => row[key]) &&
    numberColumn(
      name,
      'in all',
      rows.map((row) => row[key]),
    );
  const frames = tableOf([
    has('mpdusPerFrame') && figureColumn('MPDUs', 'per frame', of('mpdusPerFrame'), 1),
    has('mpdusPerFrame') && percentColumn('MPDUs failed', of('dataFailureProbability')),
    counts('internal collisions', 'internalCollisions'),
    counts('withheld ACKs', 'withheldAcks'),
  ]);
  const delays = (kinds: Delays): string | false =>
    tableOf(kinds.map(([key, title, unit]) => has(key) && figureColumn(title, unit, of(key))));
  return [
    gains,
    [
      ['delays', delays(WHOLE_DELAY)],
      ['collisions', contention],
      ['frames', frames],
      ['delays', delays(DELAY_PARTS)],
      ['fairness', deferrals && tableOf([fairness])],
    ],
  ];
}

/** All the tables of these rows, with the first apart from the rest. */
export function figureTables(title: string, rows: readonly Row[]): [gains: string, rest: string] {
  const [gains, rest] = tablesOf(title, rows);
  return [gains, sections(...rest.map(([, text]) => text))];
}

/** The table that answers what each group got, and the details of groups and access categories. */
export function groupTables(result: Result, deferrals?: Deferrals): [answer: string, details: Detail[]] {
  const { scenario } = result;
  const groups = senders(scenario, result.groups);
  const total = groups.length > 1 ? [{ ...result, name: '(all)', count: senderCount(scenario) }] : [];
  const [gains, rest] = tablesOf('group', [...groups, ...total], deferrals);
  const categories = pooledCategories(scenario, result.categories);
  const details: Detail[] = [
    ...rest,
    ['categories', categories.length > 0 && sections(...figureTables('category', categories))],
  ];
  if (groups.length <= MOST_GROUPS) return [gains, details];
  const ranked = groups.toSorted((a, b) => meanOf(perStation(b) ?? 0) - meanOf(perStation(a) ?? 0));
  const end = MOST_GROUPS / 2 - 1;
  const [ends] = tablesOf('group', [...ranked.slice(0, end), ...ranked.slice(-end), ...total], deferrals);
  return [
    `Of ${groups.length} groups, the ${end} whose stations get most, and the ${end} that get least:\n${ends}`,
    [['all groups', gains], ...details],
  ];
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
  return wrap(
    `The channel's time: ${parts.map(([name, share]) => `${percent(meanOf(share))} ${name}`).join(', ')}.`,
  );
}

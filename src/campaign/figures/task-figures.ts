/** The figures that each task yields, in the order of the tables' columns. New ones go at the end of a list. */
import { ACCESS_CATEGORIES } from '../../../models/edca.js';
import { DEVIATIONS } from '../../../sim/agents/deviations/index.js';
import type { Task } from '../../operations/tasks.js';
import { AIRTIME_SHARE } from '../../wording/cell.js';

export interface Figure {
  readonly key: string;
  readonly label: string;
  readonly unit: string;
  /** An estimate has a second column, for its interval. */
  readonly kind: 'number' | 'estimate' | 'flag' | 'text';
}

export interface TaskFigures {
  readonly cell: readonly Figure[];
  readonly groups: readonly Figure[];
  readonly stations: readonly Figure[];
  /** Only `deviate` has this table. */
  readonly deviations?: readonly Figure[];
}

const maker =
  (kind: Figure['kind']) =>
  (key: string, label: string, unit = ''): Figure => ({ key, label, unit, kind });
const [exact, estimate, flag, text] = [maker('number'), maker('estimate'), maker('flag'), maker('text')];

export const camelCase = (name: string): string =>
  name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
export const ci95KeyOf = (key: string): string => `${key}Ci95`;
export const prefixedKey = (prefix: string, key: string): string =>
  prefix + key[0].toUpperCase() + key.slice(1);

const asExact = (figures: readonly Figure[]): Figure[] =>
  figures.map((each) => ({ ...each, kind: 'number' }));

const prefixed = (prefix: string, words: string, figures: readonly Figure[]): Figure[] =>
  figures.map(({ key, label, ...rest }) => ({
    ...rest,
    key: prefixedKey(prefix, key),
    label: `${words} ${/^(Jain|MCS|MPDU)/.test(label) ? label : label.toLowerCase()}`,
  }));

const THROUGHPUT = estimate('throughputMbps', 'Throughput', 'Mb/s');
const PER_STATION = estimate('stationThroughputMbps', 'Throughput per station', 'Mb/s');
const FAIRNESS = estimate('jainFairness', "Jain's fairness index");
const SHORT_TERM_FAIRNESS = estimate('shortTermFairness', "Jain's index over 100 ms");
const COUNT = exact('count', 'Stations');
const SNR = exact('snrDb', 'SNR', 'dB');
const WINDOW = exact('window', 'Window', 'slots');
const RATE = exact('rateMbps', 'Rate', 'Mb/s');
const REPLICATIONS = exact('replicationsUsed', 'Replications');
const PRECISION_MET = flag('precisionMet', 'Precision met');

/** Those that both the model and a simulation have. */
const COMPARED = [
  THROUGHPUT,
  estimate('collisionProbability', 'Collision probability'),
  estimate('dataFailureProbability', 'Data failure probability'),
  estimate('tau', 'Attempt probability τ'),
  estimate('accessDelayMs', 'Access delay', 'ms'),
];
const SHARED = [
  ...COMPARED,
  estimate('failureProbability', 'Failure probability'),
  estimate('dropProbability', 'Drop probability'),
  estimate('airtimeShare', AIRTIME_SHARE),
];
const QUEUE_LOSS = estimate('queueLossProbability', 'Queue loss probability');
const DELAY = estimate('delayMs', 'Delay from arrival', 'ms');
const SIMULATED = [
  ...SHARED,
  estimate('accessDelayP95Ms', 'Access delay, 95th percentile', 'ms'),
  estimate('accessDelayP99Ms', 'Access delay, 99th percentile', 'ms'),
  estimate('queueDelayMs', 'Queue delay', 'ms'),
  QUEUE_LOSS,
];
const DELAYS_AND_TIME = [
  DELAY,
  estimate('delayP50Ms', 'Delay from arrival, median', 'ms'),
  estimate('delayP95Ms', 'Delay from arrival, 95th percentile', 'ms'),
  estimate('delayP99Ms', 'Delay from arrival, 99th percentile', 'ms'),
  estimate('receivedMbps', 'Received', 'Mb/s'),
  estimate('sendingShare', 'Share of time sending'),
  estimate('receivingShare', 'Share of time receiving'),
  estimate('idleShare', 'Share of time idle'),
];
const COUNTS = [
  exact('attempts', 'Attempts'),
  exact('successes', 'Successes'),
  exact('collisions', 'Collisions'),
  exact('channelErrors', 'Channel errors'),
  exact('drops', 'Drops'),
  exact('arrivals', 'Arrivals'),
  exact('overflows', 'Queue overflows'),
];
const FINAL = prefixed('final', 'Final', [WINDOW, RATE, exact('airtimeUs', 'Airtime', 'µs')]);
const MCS = exact('mcs', 'MCS');
const MPDUS = estimate('mpdusPerFrame', 'MPDUs in a frame');
const FRAMES = [
  MPDUS,
  exact('delivered', 'Delivered frames'),
  exact('internalCollisions', 'Internal collisions'),
  exact('withheldAcks', 'Withheld ACKs'),
];
const FINAL_MCS = prefixed('final', 'Final', [MCS]);
const CATEGORY = text('accessCategory', 'Access category');
/** As `voiceThroughputMbps`. */
const ofCategories = (figures: readonly Figure[]): Figure[] =>
  ACCESS_CATEGORIES.flatMap((name) =>
    prefixed(camelCase(name), name[0].toUpperCase() + name.slice(1), figures),
  );

const threeWays = (figures: readonly Figure[]): Figure[] =>
  figures.flatMap((figure) => [
    ...prefixed('model', 'Model', asExact([figure])),
    ...prefixed('slotted', 'Slotted', [figure]),
    ...prefixed('standard', 'Standard', [figure]),
  ]);

const refined = (figures: readonly Figure[]): Figure[] => prefixed('refined', 'Refined', asExact(figures));

const REFINED_STATION = refined([...COMPARED, DELAY, QUEUE_LOSS]);
const REFINED_GROUP = [
  ...REFINED_STATION,
  ...refined([exact('saturationLoadMbps', 'Saturating load per station', 'Mb/s')]),
];
const REFINED_CELL = [
  ...REFINED_STATION,
  ...refined([FAIRNESS, exact('saturationScale', 'Saturating load over offered load')]),
  flag('refinedApplies', 'Refined model applies'),
  flag('refinedConverged', 'Refined model converged'),
];
const SIMULATED_QUEUES = [DELAY, QUEUE_LOSS].flatMap((figure) => [
  ...prefixed('slotted', 'Slotted', [figure]),
  ...prefixed('standard', 'Standard', [figure]),
]);

const outcomes = (figures: readonly Figure[]): Figure[] => [
  ...prefixed('equilibrium', 'Equilibrium', asExact(figures)),
  ...prefixed('optimum', 'Optimum', asExact(figures)),
  ...prefixed('fairOptimum', 'Fair optimum', asExact(figures)),
  ...prefixed('rateEquilibrium', 'Rate equilibrium', asExact(figures.filter((each) => each !== WINDOW))),
];

const ENDED_ON = [WINDOW, RATE, exact('heldWindow', 'Window held afterwards', 'slots')];

const GAINS = [
  estimate('gain', 'Gain'),
  estimate('othersGain', "Others' gain"),
  estimate('advantage', 'Advantage'),
];
const TAKINGS = [THROUGHPUT, estimate('othersThroughputMbps', "Others' throughput", 'Mb/s')];
const PAYS = flag('pays', 'Cheating pays');
const SETTINGS = text('settings', 'Settings');

/** The key of a built-in deviation's gain: `smallWindowGain` for `small-window`. */
export const gainKeyOf = (name: string): string => camelCase(`${name}-gain`);

export const FIGURES: Readonly<Record<Task, TaskFigures>> = {
  run: {
    cell: [
      ...SIMULATED,
      FAIRNESS,
      ...COUNTS,
      REPLICATIONS,
      PRECISION_MET,
      ...DELAYS_AND_TIME,
      SHORT_TERM_FAIRNESS,
      ...FRAMES,
      ...ofCategories([THROUGHPUT, DELAY]),
    ],
    groups: [
      COUNT,
      PER_STATION,
      ...SIMULATED,
      FAIRNESS,
      ...FINAL,
      ...COUNTS,
      ...DELAYS_AND_TIME,
      SHORT_TERM_FAIRNESS,
      ...FRAMES,
      ...FINAL_MCS,
      CATEGORY,
    ],
    stations: [
      SNR,
      ...SIMULATED,
      ...FINAL,
      exact('attempts', 'Attempts'),
      ...DELAYS_AND_TIME,
      ...FRAMES,
      ...FINAL_MCS,
    ],
  },
  model: {
    cell: [
      ...asExact([...SHARED, FAIRNESS]),
      ...REFINED_CELL,
      ...asExact([MPDUS, ...ofCategories([THROUGHPUT])]),
    ],
    groups: asExact([COUNT, PER_STATION, ...SHARED, FAIRNESS, ...REFINED_GROUP, MPDUS]),
    stations: asExact([SNR, exact('errorRate', 'Frame error rate'), ...SHARED, ...REFINED_STATION, MPDUS]),
  },
  compare: {
    cell: [
      ...threeWays([THROUGHPUT]),
      estimate('decouplingGapPercent', 'Slotted less model', '%'),
      estimate('timingGapPercent', 'Standard less slotted', '%'),
      estimate('totalGapPercent', 'Standard less model', '%'),
      ...threeWays([...COMPARED.slice(1), FAIRNESS]),
      ...prefixed('slotted', 'Slotted', [REPLICATIONS]),
      ...prefixed('standard', 'Standard', [REPLICATIONS]),
      PRECISION_MET,
      ...REFINED_CELL,
      estimate('refinedGapPercent', 'Standard less refined', '%'),
      estimate('refinedDelayGapPercent', 'Standard less refined, in delay', '%'),
      ...SIMULATED_QUEUES,
      ...threeWays([MPDUS]),
    ],
    groups: [COUNT, ...threeWays(COMPARED), ...REFINED_GROUP, ...SIMULATED_QUEUES, ...threeWays([MPDUS])],
    stations: [SNR, ...threeWays(COMPARED), ...REFINED_STATION, ...SIMULATED_QUEUES, ...threeWays([MPDUS])],
  },
  game: {
    cell: [
      exact('priceOfAnarchy', 'Price of anarchy'),
      exact('fairPriceOfAnarchy', 'Fair price of anarchy'),
      ...outcomes([WINDOW, THROUGHPUT, FAIRNESS]),
      exact('regret', 'Regret at the equilibrium'),
    ],
    groups: [COUNT, ...outcomes([RATE, THROUGHPUT]), ...outcomes([MCS])],
    stations: [SNR, ...outcomes([RATE, THROUGHPUT]), ...outcomes([MCS])],
  },
  search: {
    cell: [
      estimate('window', 'Window found', 'slots'),
      exact('modelWindow', 'Model window W*', 'slots'),
      exact('agreedShare', 'Share of searches that agreed'),
      exact('reachedLimitShare', 'Share of searches that ran out of time'),
      estimate('airSeconds', 'Air time', 's'),
      exact('maxAirSeconds', 'Longest air time', 's'),
      estimate('modelShare', 'Share of the throughput at W*'),
      exact('minModelShare', 'Least share of the throughput at W*'),
      THROUGHPUT,
      exact('modelThroughputMbps', 'Model throughput at W*', 'Mb/s'),
      estimate('messages', 'Messages'),
      REPLICATIONS,
      PRECISION_MET,
    ],
    groups: [COUNT, ...ENDED_ON],
    stations: ENDED_ON,
  },
  deviate: {
    cell: [
      PAYS,
      ...prefixed('best', 'Best', [text('deviation', 'Deviation'), SETTINGS]),
      estimate('gain', 'Best gain'),
      ...GAINS.slice(1),
      ...prefixed('baseline', 'Baseline', TAKINGS),
      REPLICATIONS,
      PRECISION_MET,
      ...DEVIATIONS.map(({ name }) => estimate(gainKeyOf(name), `${name} gain`)),
    ],
    groups: [COUNT],
    stations: prefixed('baseline', 'Baseline', [THROUGHPUT]),
    deviations: [PAYS, ...GAINS, ...TAKINGS, SETTINGS, exact('settingsTried', 'Settings tried')],
  },
};

import { coverageOf } from '../../models/coverage.js';
import { pairApart } from '../../models/spatial-reuse.js';
import type { Scenario } from '../../models/scenario.js';
import { radioOf, sendsData } from '../../models/stations.js';
import { hiddenText, outOfRangeText } from '../wording/coverage.js';
import type { WeakLink } from './link-notes.js';

/** A sender that loses this share to noise has nothing left to lose to a hidden one. */
const HOPELESS_LOSS = 0.99;

interface Known {
  /** Whether the result has the shares of the channel's time. */
  readonly timeShares?: boolean;
  readonly weak?: readonly WeakLink[];
}

/** What may mislead in any simulation of this network. */
export function networkNotes(scenario: Scenario, { timeShares = false, weak = [] }: Known = {}): string[] {
  const { timing, eifs } = scenario.mac;
  const positioned = radioOf(scenario) !== undefined;
  if (positioned && timing === 'slotted')
    return [
      'In slotted timing, positions only set SNRs: all stations hear each other, and no frame survives a collision.',
    ];
  if (!positioned && scenario.stations.every(({ hiddenFrom }) => hiddenFrom.length === 0)) return [];
  const coverage = coverageOf(scenario);
  const hopeless = new Set(
    weak
      .filter(({ lossAt, rateMbps }) => lossAt(rateMbps) > HOPELESS_LOSS)
      .map(({ station }) => station.name),
  );
  const hidingMatters = coverage.stations.some(
    ({ name, group }, index) => sendsData(group) && coverage.hiddenCounts[index] > 0 && !hopeless.has(name),
  );
  const [outOfRange, hidden] = [outOfRangeText(coverage), hidingMatters && hiddenText(coverage)];
  return [
    outOfRange && `${outOfRange} Such frames are lost, however low their rate.`,
    hidden && `${hidden} They do not wait for each other, so their frames can overlap at an addressee.`,
    positioned &&
      eifs &&
      'mac.eifs has no effect with positions: a station then always waits EIFS after a frame that it could not decode.',
    timeShares &&
      scenario.stations.some(({ to }) => to !== undefined) &&
      pairApart(scenario, coverage).length > 0 &&
      "Parts of this network send at the same time, and the shares of the channel's time count it as busy while any part does. " +
        "For the medium at one place, read a station's time sending, receiving and idle.",
  ].filter((note) => typeof note === 'string');
}

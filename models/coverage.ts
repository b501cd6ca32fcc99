/** Who is hidden from whom, and who is out of range of an addressee, by mean powers or by `hiddenFrom`. */
import { Phy } from './phy.js';
import { busyDbm, lockDbm, rangeM, RECEIVER_SITE, type Site } from './propagation.js';
import type { Group, RadioSettings, Scenario } from './scenario.js';
import {
  hearEachOther,
  membersByGroup,
  radioOf,
  RECEIVER,
  sendsData,
  servesItself,
  stationsOf,
  type StationSpec,
} from './stations.js';

export interface OutOfRange {
  readonly sender: string;
  /** The first that it cannot reach: a station's name, or `RECEIVER`. */
  readonly addressee: string;
  /** How many of its addressees it cannot reach, and how many it has. */
  readonly unreached: number;
  readonly addressees: number;
}

/**
 * Two senders are hidden from each other if one does not sense the other, though one is sensed at an addressee of
 * the other. A station counts once, however many queues it has. Fading is left out, and so is interference too weak to be sensed.
 */
export interface Coverage {
  /** In the scenario's order, which the indices below follow. */
  readonly stations: readonly StationSpec[];
  readonly hiddenPairs: number;
  /** The names of one such pair. */
  readonly firstHiddenPair?: readonly [string, string];
  /** For each station, the number of senders that are hidden from it. A further queue has its station's. */
  readonly hiddenCounts: readonly number[];
  readonly areHidden: (a: number, b: number) => boolean;
  /** The senders whose frames an addressee cannot lock on to: of each station, the first such queue. */
  readonly outOfRange: readonly OutOfRange[];
  /** Whether an addressee can lock on to a sender's frames. With no `addressee`, it is the receiver. */
  readonly isInRange: (sender: number, addressee?: number) => boolean;
}

/** Stations of one group on one point. They hear alike, so a large ideal cell costs no more than its groups. */
interface Spot {
  readonly index: number;
  readonly group: Group;
  readonly members: StationSpec[];
  /** The index of the spot whose radios it uses: its own, unless its group has `queueOf`. */
  host: number;
}

/** Whether the frames of one spot are heard at another. The index after the last spot's is the receiver's. */
interface Hearing {
  hears(from: number, at: number): boolean;
}

class WithinRange implements Hearing {
  private readonly xs: Float64Array;
  private readonly ys: Float64Array;
  private readonly squaredRanges: Float64Array;

  constructor(radio: RadioSettings, sites: readonly Site[], leastDbm: number) {
    this.xs = Float64Array.from(sites, ({ at }) => at[0]);
    this.ys = Float64Array.from(sites, ({ at }) => at[1]);
    this.squaredRanges = Float64Array.from(sites, ({ txPowerDbm }) => {
      const metres = rangeM(radio, txPowerDbm, leastDbm);
      // The power grows no more within a metre.
      return metres < 1 ? -1 : metres * metres;
    });
  }

  hears(from: number, at: number): boolean {
    const dx = this.xs[from] - this.xs[at];
    const dy = this.ys[from] - this.ys[at];
    return dx * dx + dy * dy <= this.squaredRanges[from];
  }
}

function spotsOf(stations: readonly StationSpec[]): { spots: Spot[]; spotOf: number[] } {
  const byPlace = new Map<string, Spot>();
  const spotOf = stations.map((station) => {
    const place = `${station.groupIndex} ${station.site?.at.join() ?? ''}`;
    const spot = byPlace.get(place) ?? { index: byPlace.size, group: station.group, members: [], host: 0 };
    byPlace.set(place, spot);
    spot.members.push(station);
    return spot.index;
  });
  const spots = [...byPlace.values()];
  const byName = new Map(spots.map(({ members, index }) => [members[0].name, index]));
  for (const spot of spots) spot.host = byName.get(spot.members[0].host) ?? spot.index;
  return { spots, spotOf };
}

function hearingOf(scenario: Scenario, spots: readonly Spot[]): { sensing: Hearing; locking: Hearing } {
  const radio = radioOf(scenario);
  if (radio === undefined) {
    const ideal: Hearing = {
      hears: (from, at) => at === spots.length || hearEachOther(spots[from].group, spots[at].group),
    };
    return { sensing: ideal, locking: ideal };
  }
  const phy = Phy.of(scenario);
  const sites = [...spots.map(({ members }) => members[0].site ?? RECEIVER_SITE), RECEIVER_SITE];
  return {
    sensing: new WithinRange(radio, sites, busyDbm(radio, phy)),
    locking: new WithinRange(radio, sites, lockDbm(radio, phy)),
  };
}

/** The stations of `at` beside one of `from`, which neither serves nor disturbs itself. */
const othersAt = (at: Spot, from: Spot): number => at.members.length - Number(at.index === from.host);

class Hiding {
  /** By a sender's spot and another's: how many stations of the first's `to` sense the second, up to 2. */
  private readonly sensedBy: readonly Uint8Array[];
  private readonly servesOwnGroup: Uint8Array;
  /** For the spot of some stations: those of their queues that send. */
  private readonly queues: number[][];

  constructor(
    spots: readonly Spot[],
    private readonly sensing: Hearing,
  ) {
    const byGroup = membersByGroup(spots);
    const countOf = (to: string | undefined, from: Spot): number => {
      let count = Number(to === undefined && sensing.hears(from.index, spots.length));
      for (const at of byGroup.get(to) ?? [])
        if (sensing.hears(from.index, at.index) && (count += othersAt(at, from)) >= 2) return 2;
      return count;
    };
    const tables = new Map<string | undefined, Uint8Array>();
    this.sensedBy = spots.map(({ group: { to } }) => {
      const table = tables.get(to) ?? Uint8Array.from(spots, (from) => countOf(to, from));
      tables.set(to, table);
      return table;
    });
    this.servesOwnGroup = Uint8Array.from(spots, ({ group }) => Number(servesItself(group)));
    this.queues = spots.map(() => []);
    for (const { index, group, host } of spots) if (sendsData(group)) this.queues[host].push(index);
  }

  /** Whether the stations on these spots are hidden from each other. A sender is no addressee of its own. */
  hides(a: number, b: number): boolean {
    const { sensing, sensedBy, servesOwnGroup, queues } = this;
    const aSensesB = sensing.hears(b, a);
    const bSensesA = sensing.hears(a, b);
    if ((aSensesB && bSensesA) || queues[a].length === 0 || queues[b].length === 0) return false;
    for (const queue of queues[a])
      if (sensedBy[queue][b] > (aSensesB ? servesOwnGroup[queue] : 0)) return true;
    for (const queue of queues[b])
      if (sensedBy[queue][a] > (bSensesA ? servesOwnGroup[queue] : 0)) return true;
    return false;
  }
}

function outOfRangeOf(spots: readonly Spot[], locking: Hearing): OutOfRange[] {
  const byGroup = membersByGroup(spots);
  const told = new Set<number>();
  return spots.flatMap((from) => {
    if (!sendsData(from.group) || told.has(from.host)) return [];
    const served = byGroup.get(from.group.to);
    const addressees = served ? served[0].group.count - Number(servesItself(from.group)) : 1;
    let unreached = Number(!served && !locking.hears(from.index, spots.length));
    let first: Spot | undefined;
    for (const at of served ?? []) {
      if (locking.hears(from.index, at.index) || othersAt(at, from) === 0) continue;
      unreached += othersAt(at, from);
      first ??= at;
    }
    if (unreached === 0) return [];
    told.add(from.host);
    return from.members.map((sender) => ({
      sender: sender.name,
      addressee: first?.members.find(({ name }) => name !== sender.host)?.name ?? RECEIVER,
      unreached,
      addressees,
    }));
  });
}

/** Takes time in the square of the number of distinct points, and keeps no list of pairs. */
export function coverageOf(scenario: Scenario): Coverage {
  const stations = stationsOf(scenario);
  const { spots, spotOf } = spotsOf(stations);
  const { sensing, locking } = hearingOf(scenario, spots);
  const hiding = new Hiding(spots, sensing);
  const sizes = Int32Array.from(spots, ({ members }) => members.length);
  const counts = new Int32Array(spots.length);
  let firstHiddenPair: [string, string] | undefined;
  for (let a = 0; a < spots.length; a++) {
    for (let b = sizes[a] > 1 ? a : a + 1; b < spots.length; b++) {
      if (!hiding.hides(a, b)) continue;
      counts[a] += sizes[b] - Number(a === b);
      if (a !== b) counts[b] += sizes[a];
      firstHiddenPair ??= [spots[a].members[0].name, spots[b].members[Number(a === b)].name];
    }
  }
  const hostOf = spotOf.map((spot) => spots[spot].host);
  return {
    stations,
    hiddenPairs: counts.reduce((total, count, spot) => total + count * sizes[spot], 0) / 2,
    firstHiddenPair,
    hiddenCounts: hostOf.map((spot) => counts[spot]),
    areHidden: (a, b) => stations[a].host !== stations[b].host && hiding.hides(hostOf[a], hostOf[b]),
    outOfRange: outOfRangeOf(spots, locking),
    isInRange: (sender, addressee) =>
      locking.hears(spotOf[sender], addressee === undefined ? spots.length : spotOf[addressee]),
  };
}

/** Where a scenario's channel is not the models': one cell, in which all hear all and an overlap destroys every frame. */
import { type Coverage, coverageOf } from '../../models/coverage.js';
import { Phy } from '../../models/phy.js';
import { LOCK_SINR_DB } from '../../models/propagation.js';
import type { Group, RadioSettings, Scenario } from '../../models/scenario.js';
import { pairApart } from '../../models/spatial-reuse.js';
import { isHost, radioOf, sendsData, servesItself } from '../../models/stations.js';
import { ackLoss } from './link-notes.js';
import { type Limit, limitOn } from './model-limit.js';

const NOTABLE_ACK_LOSS = 1e-3;

const standardOnly = (cause: string, holds: boolean, note: string): Limit[] =>
  holds ? [{ cause, note, inSlotted: false }] : [];

const rangeLimits = ({ outOfRange }: Coverage): Limit[] =>
  limitOn(
    outOfRange.map(({ sender }) => ({ name: sender })),
    { cause: 'senders out of range', inSlotted: false },
    (names) =>
      `An addressee is out of range of ${names}. The model ignores range, and may count frames that never arrive.`,
  );

const eifsLimits = (holds: boolean): Limit[] =>
  standardOnly('EIFS', holds, 'The model has no EIFS: everyone resumes DIFS after a collision.');

export function channelLimits(scenario: Scenario): Limit[] {
  const radio = radioOf(scenario);
  if (radio) return physicalLimits(scenario, radio);
  const { stations: groups, mac } = scenario;
  const hiding = groups.filter(({ hiddenFrom, queueOf }) => hiddenFrom.length > 0 && queueOf === undefined);
  return [
    ...limitOn(
      hiding,
      { cause: 'hidden stations', inSlotted: false },
      (names) => `The model has no hidden stations: it ignores hiddenFrom in ${names}.`,
    ),
    ...(hiding.length > 0 ? rangeLimits(coverageOf(scenario)) : []),
    ...eifsLimits(mac.eifs),
  ];
}

function physicalLimits(scenario: Scenario, radio: RadioSettings): Limit[] {
  const coverage = coverageOf(scenario);
  const senders = coverage.stations.filter(({ group }) => sendsData(group));
  const groups = new Map<string | undefined, Group>(scenario.stations.map((group) => [group.name, group]));
  const addressees = (group: Group): number =>
    (groups.get(group.to)?.count ?? 1) - Number(servesItself(group));
  const serving = scenario.stations.filter((group) => sendsData(group) && addressees(group) > 1);
  const oneAddressee = senders.every(
    ({ group: { to } }) => to === senders[0].group.to && (groups.get(to)?.count ?? 1) === 1,
  );
  const snrsDb = senders.map(({ channel }) => channel.snrDb ?? 0);
  const even = oneAddressee && Math.max(...snrsDb) - Math.min(...snrsDb) < LOCK_SINR_DB;
  const several = new Set(senders.map(({ host }) => host)).size > 1;
  const fades = radio.nakagami !== undefined;
  const hidden = coverage.stations.filter(
    (station, index) => isHost(station) && coverage.hiddenCounts[index] > 0,
  );
  const apart = pairApart(scenario, coverage);
  const phy = Phy.of(scenario);
  const losesAcks =
    fades ||
    (!oneAddressee && (hidden.length > 0 || apart.length > 0)) ||
    senders.some(
      (sender) =>
        ackLoss(sender, groups.get(sender.group.to), radio, phy, sender.group.rateMbps) > NOTABLE_ACK_LOSS,
    );
  return [
    ...rangeLimits(coverage),
    ...limitOn(
      hidden,
      { cause: 'hidden stations', inSlotted: false },
      (names) => `The model has no hidden stations: it ignores that senders are hidden from ${names}.`,
    ),
    ...limitOn(
      apart,
      { cause: 'several cells', inSlotted: false },
      (names) =>
        `The model has one cell, and this scenario several: senders as far apart as ${names} can send at once.`,
    ),
    ...standardOnly(
      'capture',
      several && (fades || !even),
      'The model has no capture: it loses every frame that overlaps another, even a much weaker one.',
    ),
    ...standardOnly('fading', fades, 'The model has no fading: it takes each link at its mean SNR.'),
    ...limitOn(
      serving,
      { cause: 'several addressees', inSlotted: false },
      (names) =>
        `The model has one link for each sender: it takes the SNR of ${names} at the worst addressee.`,
    ),
    ...standardOnly('lost ACKs', losesAcks, 'The model loses no ACK or CTS, and this channel can.'),
    // The physical channel always has EIFS.
    ...eifsLimits(several),
  ];
}

/** What a scenario may hold that an analytic model leaves out. */
import type { Group, Scenario } from '../../models/scenario.js';
import { isOffered, sendsData } from '../../models/stations.js';
import { accessLimits } from './model-access-limits.js';
import { channelLimits } from './model-channel-limits.js';
import { type Limit, limitOn } from './model-limit.js';

export const AGENTS = 'agents';

const comesOrGoes = ({ joinS, leaveS }: Group): boolean => joinS > 0 || leaveS !== undefined;

const hasBursts = ({ traffic }: Group): boolean => isOffered(traffic) && (traffic.burstFrames ?? 1) > 1;

function trafficLimits(senders: readonly Group[]): Limit[] {
  return [
    ...limitOn(
      senders.filter(({ traffic }) => isOffered(traffic)),
      { cause: 'offered load', only: 'markov', inSlotted: true },
      (names) =>
        `The Markov model takes every station as saturated: it ignores the offered load of ${names}` +
        (senders.some(hasBursts) ? ', bursts included.' : '.'),
    ),
    ...limitOn(
      senders.filter(({ traffic }) => isOffered(traffic) && traffic.kind !== 'poisson'),
      { cause: 'traffic that is not Poisson', only: 'refined', inSlotted: true },
      (names) =>
        `The refined model takes the load of ${names} as Poisson, so delay and queue loss may be far off.`,
    ),
    ...limitOn(
      senders.filter(hasBursts),
      { cause: 'bursts', only: 'refined', inSlotted: true },
      (names) => `The refined model has frames arrive one by one: it ignores burstFrames in ${names}.`,
    ),
    ...limitOn(
      senders.filter(({ payloadBytes }) => typeof payloadBytes === 'object'),
      { cause: 'random frame sizes', inSlotted: true },
      (names) =>
        `The model gives every frame of ${names} the mean size, though a collision lasts as long as its longest frame.`,
    ),
  ];
}

/** All but the agents, which `game` and `search` replace. */
export function cellLimits(scenario: Scenario): Limit[] {
  const senders = scenario.stations.filter(sendsData);
  return [
    ...trafficLimits(senders),
    ...limitOn(
      scenario.stations.filter(comesOrGoes),
      { cause: 'stations that join or leave', inSlotted: true },
      (names) => `The model has every station present throughout: it ignores joinS and leaveS in ${names}.`,
    ),
    ...limitOn(
      scenario.mac.maxLongAttempts === undefined ? [] : senders,
      { cause: 'the second retry limit', inSlotted: true },
      () => 'The model has one retry limit: it ignores maxLongAttempts.',
    ),
    ...limitOn(
      scenario.mac.timing === 'slotted' ? senders : [],
      { cause: 'slotted timing', only: 'refined', inSlotted: true },
      () =>
        'The refined model follows standard timing, whatever mac.timing says. Set a slotted run beside the Markov model.',
    ),
    ...channelLimits(scenario),
    ...accessLimits(scenario),
  ];
}

export function modelLimits(scenario: Scenario): Limit[] {
  const { deviator } = scenario;
  return [
    ...cellLimits(scenario),
    ...limitOn(
      [
        ...scenario.stations.filter(({ agents }) => agents.length > 0),
        ...(deviator?.agents.length ? [{ name: deviator.station }] : []),
      ],
      { cause: AGENTS, inSlotted: true },
      (names) => `The model runs no agents: it keeps the starting settings of ${names}.`,
    ),
  ];
}

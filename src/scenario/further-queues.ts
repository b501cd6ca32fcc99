import type { Group } from '../../models/scenario.js';
import { type Problem, under } from '../input/problem.js';
import { suggest } from '../input/suggest.js';
import { show } from '../input/values.js';
import { groupNames } from './group-names.js';
import type { GivenGroup } from './group-schema.js';

/** What belongs to a station, whichever of its queues sends. */
const OF_THE_STATION = ['count', 'at', 'txPowerDbm', 'hiddenFrom'] as const;

/** A group with `queueOf` takes from its host all that it does not give, but for its traffic, frames and contention. */
export function withHostsKeys(groups: readonly GivenGroup[], names: readonly string[]): GivenGroup[] {
  return groups.map((own) => {
    const host =
      own.queueOf === undefined ? undefined : (groups[names.indexOf(own.queueOf)] as GivenGroup | undefined);
    if (host === undefined) return own;
    const { count, at, txPowerDbm, to, rtsThresholdBytes, joinS, leaveS, rateMbps, mcs, errorRate, snrDb } =
      host;
    return {
      ...{ count, at, txPowerDbm, to, rtsThresholdBytes, joinS, leaveS },
      ...((own.rateMbps ?? own.mcs) === undefined && { rateMbps, mcs }),
      ...((own.errorRate ?? own.snrDb) === undefined && { errorRate, snrDb }),
      ...own,
      hiddenFrom: own.hiddenFrom.length > 0 ? own.hiddenFrom : host.hiddenFrom,
    };
  });
}

/** The problems without those that a further queue has only because it takes a wrong value from its host. */
export function withoutInherited(problems: readonly Problem[], groups: readonly GivenGroup[]): Problem[] {
  const names = groupNames(groups.map(({ name }) => name));
  const places = new Set(problems.map(({ path }) => path.slice(0, 3).join()));
  return problems.filter(({ path: [top, index, key] }) => {
    const own = top === 'stations' && typeof index === 'number' ? groups[index] : undefined;
    if (own?.queueOf === undefined) return true;
    const given = key === 'hiddenFrom' ? own.hiddenFrom.at(0) : own[key as keyof GivenGroup];
    const host = names.indexOf(own.queueOf);
    return given !== undefined || groups[host]?.queueOf !== undefined || !places.has([top, host, key].join());
  });
}

function* hostProblems(group: Group, groups: readonly Group[]): Generator<Problem> {
  const { queueOf, accessCategory, joinS, leaveS = Infinity } = group;
  if (queueOf === undefined) return;
  const hosts = groups.filter((each) => each.queueOf === undefined);
  const host = hosts.find(({ name }) => name === queueOf);
  if (host === undefined) {
    const names = hosts.map(({ name }) => name);
    yield {
      path: ['queueOf'],
      message: `no group with stations of its own is named ${show(queueOf)}. ${suggest(queueOf, names)}`,
    };
    return;
  }
  for (const key of OF_THE_STATION) {
    if (JSON.stringify(group[key]) !== JSON.stringify(host[key]))
      yield { path: [key], message: `a queue has that of its stations, ${show(queueOf)}. Remove it.` };
  }
  const before = groups.slice(0, groups.indexOf(group)).filter((each) => each.queueOf === queueOf);
  if ([host, ...before].some((each) => each.accessCategory === accessCategory)) {
    const message = `the stations of ${show(queueOf)} have a ${accessCategory ?? 'best-effort'} queue already. Give this one another accessCategory.`;
    yield { path: ['accessCategory'], message };
  }
  if (joinS < host.joinS || leaveS > (host.leaveS ?? Infinity)) {
    const message = `a queue can send only while its stations, ${show(queueOf)}, are in the cell. Keep it within their time.`;
    yield { path: [joinS < host.joinS ? 'joinS' : 'leaveS'], message };
  }
}

function* referenceProblems(
  { to, hiddenFrom, queueOf, count }: Group,
  hostOf: ReadonlyMap<string, string>,
): Generator<Problem> {
  for (const [key, names] of [
    ['to', to === undefined ? [] : [to]],
    ['hiddenFrom', hiddenFrom],
  ] as const) {
    const queue = names.find((name) => hostOf.has(name));
    if (queue !== undefined)
      yield {
        path: [key],
        message: `${show(queue)} is only a queue. Name its stations, ${show(hostOf.get(queue))}.`,
      };
  }
  if (to !== undefined && to === queueOf && count === 1)
    yield { path: ['to'], message: 'a station cannot send to itself. Name another group, or raise count.' };
}

/** What is impossible in groups that are further queues of others' stations. */
export function* queueProblems(groups: readonly Group[]): Generator<Problem> {
  const hostOf = new Map(
    groups.flatMap(({ name, queueOf }) => (queueOf === undefined ? [] : [[name, queueOf] as const])),
  );
  if (hostOf.size === 0) return;
  for (const [index, group] of groups.entries())
    yield* under(['stations', index], [...hostProblems(group, groups), ...referenceProblems(group, hostOf)]);
}

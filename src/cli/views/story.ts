import type { Settings } from '../../../sim/agent.js';
import type { Change, History } from '../../../sim/results/types.js';
import { plural, short } from '../../wording/numbers.js';
import { wrap } from '../../wording/table.js';

const MOST_EPISODES = 10;
/** Like changes that follow each other this closely are told as one. */
const EPISODE_GAP_S = 2;

const WORDS: readonly (readonly [keyof Settings, name: string, unit: string])[] = [
  ['window', 'window', ''],
  ['maxStage', 'maxStage', ''],
  ['rateMbps', 'rate', ' Mb/s'],
  ['airtimeUs', 'frame', ' µs'],
];

/** Changes by one kind of agent in one group, for one reason and against one neighbour. */
function episodesOf({ changes, stations }: History): Change[][] {
  const groupOf = new Map(stations.map(({ name, group }) => [name, group]));
  const open = new Map<string, Change[]>();
  const episodes: Change[][] = [];
  for (const change of changes) {
    const { station, agent, reason, neighbour, timeS } = change;
    const key = JSON.stringify([
      groupOf.get(station),
      agent,
      reason,
      neighbour && (groupOf.get(neighbour) ?? neighbour),
    ]);
    const episode = open.get(key);
    if (episode && timeS - episode[episode.length - 1].timeS <= EPISODE_GAP_S) episode.push(change);
    else open.set(key, episodes[episodes.push([change]) - 1]);
  }
  return episodes;
}

function span(values: readonly (number | undefined)[]): string | undefined {
  const known = values.filter((value) => value !== undefined).sort((a, b) => a - b);
  if (known.length === 0) return undefined;
  return [...new Set([short(known[0]), short(known[known.length - 1])])].join('..');
}

function who(names: readonly (string | undefined)[]): string | undefined {
  const distinct = [...new Set(names.filter((name) => name !== undefined))];
  return distinct.length > 1 ? `${distinct[0]} and ${distinct.length - 1} more` : distinct.at(0);
}

/** From where each station started the episode to where it ended it. */
function movesText(episode: readonly Change[]): string {
  return WORDS.flatMap(([key, name, unit]) => {
    const moves = episode.filter(({ to }) => to[key] !== undefined);
    const from = span([
      ...new Map(moves.toReversed().map((move) => [move.station, move.from[key]])).values(),
    ]);
    const to = span([...new Map(moves.map((move) => [move.station, move.to[key]])).values()]);
    return to === undefined ? [] : [`${name} ${from ?? '?'} → ${to}${unit}`];
  }).join(', ');
}

function episodeText(episode: readonly Change[]): string {
  const [{ agent, reason, evidence = {} }] = episode;
  const stations = episode.map(({ station }) => station);
  const neighbour = who(episode.map((change) => change.neighbour));
  const seen = Object.entries(evidence).map(
    ([key, value]) => `${key} ${typeof value === 'number' ? short(value) : value}`,
  );
  return [
    `${span(episode.map(({ timeS }) => timeS)) ?? ''} s: ${who(stations) ?? ''} (${agent}): ${movesText(episode)}`,
    episode.length > new Set(stations).size && ` in ${episode.length} changes`,
    neighbour && `, reacting to ${neighbour}`,
    reason && `: ${reason}`,
    seen.length > 0 && ` (${episode.length > 1 ? 'first ' : ''}evidence: ${seen.join(', ')})`,
  ]
    .filter(Boolean)
    .join('');
}

/** Who reacted to whom, when, and on what evidence. */
export function storyText(history: History): string {
  const episodes = episodesOf(history);
  if (episodes.length === 0) return 'No agent changed a setting in the first replication.';
  const untold = episodes.slice(MOST_EPISODES).flat().length + history.changesOmitted;
  return [
    'What the agents did in the first replication:',
    ...episodes.slice(0, MOST_EPISODES).map((episode) => wrap(`- ${episodeText(episode)}`, '  ')),
    ...(untold > 0 ? [`... and ${plural(untold, 'more change')}. A trace has them all.`] : []),
  ].join('\n');
}

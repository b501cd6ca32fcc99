import type { History } from '../../../sim/results/types.js';
import { type Episode, episodesOf } from '../../wording/episodes.js';
import { plural } from '../../wording/numbers.js';
import { wrap } from '../../wording/table.js';

const MOST_EPISODES = 10;

function episodeText(episode: Episode): string {
  const { timeS, stations, agent, moves, changes, repeats, neighbour, reason, evidence } = episode;
  return [
    `${timeS} s: ${stations} (${agent}): ${moves}`,
    repeats && ` in ${changes} changes`,
    neighbour && `, reacting to ${neighbour}`,
    reason && `: ${reason}`,
    evidence && ` (${changes > 1 ? 'first ' : ''}evidence: ${evidence})`,
  ]
    .filter(Boolean)
    .join('');
}

/** Who reacted to whom, when, and on what evidence. */
export function storyText(history: History): string {
  const episodes = episodesOf(history);
  if (episodes.length === 0) return 'No agent changed a setting in the first replication.';
  const untold = episodes
    .slice(MOST_EPISODES)
    .reduce((sum, { changes }) => sum + changes, history.changesOmitted);
  return [
    'What the agents did in the first replication:',
    ...episodes.slice(0, MOST_EPISODES).map((episode) => wrap(`- ${episodeText(episode)}`, '  ')),
    ...(untold > 0 ? [`... and ${plural(untold, 'more change')}. A trace has them all.`] : []),
  ].join('\n');
}

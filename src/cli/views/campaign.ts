/** A campaign's state in words, a line at a time. */
import { join } from 'node:path';
import { counted } from '../../wording/numbers.js';
import { printable } from '../../input/values.js';
import { pointText } from '../../campaign/definition/sweep.js';
import type { CampaignResult, CampaignState, UnfinishedPoint } from '../../campaign/definition/types.js';

const MOST_LISTED = 10;

function heading({ title, task, points, done, failed, missing }: CampaignState): string {
  const parts = Object.entries({ done, failed, missing })
    .filter(([status, count]) => count > 0 || status === 'done')
    .map(([status, count]) => `${count.toLocaleString('en')} ${status}`);
  return `${title} (${task}): ${counted(points, 'point')}; ${parts.join(', ')}.`;
}

const lines = (parts: readonly (string | false)[]): string =>
  parts.flatMap((part) => (part ? printable(part) : [])).join('\n');

export const stateText = (state: CampaignState, folder: string, more: string | false = false): string =>
  lines([heading(state), more, ...state.files.map((file) => `  ${join(folder, file)}`)]);

export function dryRunText(result: CampaignResult): string {
  const { points, replications, simulatedS } = result.work;
  const simulating =
    replications > 0
      ? `, with at least ${counted(replications, 'replication')} and ${simulatedS.toLocaleString('en')} simulated seconds`
      : '';
  return lines([heading(result), `To run: ${counted(points, 'point')}${simulating}. Nothing was written.`]);
}

export function resultText(result: CampaignResult, folder: string): string {
  const ran = `Ran ${counted(result.work.points, 'point')}.`;
  const isGathered = result.files.length > 0;
  return stateText(
    result,
    folder,
    isGathered ? ran : `${ran} When all shards have ended, run: dcfsim report ${folder}`,
  );
}

function listed(state: CampaignState, status: UnfinishedPoint['status']): string[] {
  const shown = state.unfinished.filter((each) => each.status === status).slice(0, MOST_LISTED);
  const others = state[status] - shown.length;
  return [
    ...shown.map(
      ({ point, values, message }) =>
        `${pointText(point, values)} ${message === undefined ? 'is missing.' : `failed: ${message}`}`,
    ),
    ...(others > 0 ? [`... and ${others} more ${status}.`] : []),
  ];
}

/** Undefined if every point is done. */
export function unfinishedText(state: CampaignState): string | undefined {
  const count = state.points - state.done;
  if (count === 0) return undefined;
  const mend = `${count} of ${counted(state.points, 'point')} not done. Running the campaign again tries only these.`;
  return lines([...listed(state, 'failed'), ...listed(state, 'missing'), mend]);
}

export const impreciseText = ({ imprecise }: CampaignState): string | undefined =>
  imprecise === 0
    ? undefined
    : `${counted(imprecise, 'point')} stopped at precision.maxReplications, short of the precision. ` +
      'The column precisionMet tells which.';

/** What the user's options for `sbatch` mean to us. `sbatch` takes any unique start of a long one. */
import { InputError } from '../../errors.js';
import { printable } from '../../input/values.js';

/** Options that would break the array or the wait for it. */
const OURS = /^(-a|--ar(r(ay?)?)?(=|$)|--wr(ap?)?(=|$)|-Q$|--qu(i(et?)?)?$|:$)/;
const CLUSTERS = /^(?:-M(.+)?|--clusters?(?:=(.*))?)$/;

export function checkSbatchOptions(options: readonly string[]): void {
  const ours = options.find((option) => OURS.test(option));
  if (ours !== undefined) {
    const mend = 'Leave it out; --tasks N sets the size of the array.';
    throw new InputError(printable(`${ours}: dcfsim cannot pass this on to sbatch. ${mend}`));
  }
  if (options.length === 0 || options[0].startsWith('-')) return;
  throw new InputError(printable(`${options[0]}: this is no option of sbatch. Give one campaign at a time.`));
}

export const isTestOnly = (options: readonly string[]): boolean =>
  options.some((option) => option.startsWith('--te') && '--test-only'.startsWith(option));

/** The clusters that the job may go to; none for the local one. The last option wins, and any over the environment. */
export function clustersIn(options: readonly string[]): string[] {
  let names = process.env.SBATCH_CLUSTERS ?? process.env.SLURM_CLUSTERS ?? '';
  for (const [at, option] of options.entries()) {
    const match = CLUSTERS.exec(option);
    if (match) names = match.at(1) ?? match.at(2) ?? options.at(at + 1) ?? '';
  }
  return names.split(',').filter(Boolean);
}

/** What to do about a refusal, from the words of `sbatch`. */
export function mendFor(refusal: string, tasks: number): string {
  if (/(Max|Grp)Submit|Invalid job array|temporarily unable to accept/i.test(refusal)) {
    return tasks > 1
      ? `Each of its ${tasks} tasks counts as a job. Lower --tasks, or wait until other jobs of yours have ended.`
      : 'Even one job is above your limit. Wait until other jobs of yours have ended.';
  }
  if (/Unable to contact|timed out|Connection refused/i.test(refusal))
    return "Slurm's controller did not answer. Run the same command again later.";
  return 'Mend its options, which go after "--".';
}

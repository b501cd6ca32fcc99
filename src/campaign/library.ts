/** What the package exports of campaigns. The rest loads with the first call. */
import type { CampaignInput, CampaignOptions, CampaignResult, CampaignState } from './definition/types.js';

/**
 * Runs the points that the folder `out` lacks, and writes its tables and report. `input` is a campaign or the
 * path of its file. A point that fails is counted in the result. Rejects with an `InputError`, a `WorkError`
 * or the signal's reason. Warnings go to `process.emitWarning`, unless `onWarning` takes them.
 */
export async function campaign(
  input: CampaignInput | string,
  options: CampaignOptions,
): Promise<CampaignResult> {
  const [{ readCampaign }, { runCampaign }] = await Promise.all([
    import('./read/read-campaign.js'),
    import('./run-campaign.js'),
  ]);
  const { set = {}, onWarning = (message: string): void => process.emitWarning(message) } = options;
  const overrides = Object.entries(set).map(([path, value]) => ({ path, value, origin: `set ${path}` }));
  return runCampaign(readCampaign(input, { overrides, onWarning }), { ...options, onWarning });
}

/** Writes a campaign's tables and report again, from its folder alone. Rejects as `campaign` does. */
export async function report(
  folder: string,
  options: { readonly signal?: AbortSignal } = {},
): Promise<CampaignState> {
  const { gatherFolder } = await import('./gather/gather.js');
  return gatherFolder(folder, options.signal);
}

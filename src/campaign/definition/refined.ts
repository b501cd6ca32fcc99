import type { PlotChoice } from '../../report/campaign/campaign-table.js';

/** The refined model takes over ten times as long as Bianchi's, which so many points still bear. */
export const REFINED_POINTS = 200;

/** Whether a campaign of the task `model` solves the refined model too, if it does not say. */
export const refinesByDefault = (points: number, plots: readonly PlotChoice[]): boolean =>
  points <= REFINED_POINTS ||
  plots.some(({ x = '', y }) => [x, ...y].some((key) => /(^|\.)refined[A-Z]\w*$/.test(key)));

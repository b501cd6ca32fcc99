import type { RefinedFigures } from '../../models/refined/types.js';
import { figure, percent } from './numbers.js';

const MOST_LOADS = 4;

/** The load at which the cell saturates, where some is offered. */
export function saturationText({ saturationScale, groups }: RefinedFigures): string | undefined {
  if (saturationScale === undefined) return undefined;
  const loaded = groups.filter(({ saturationLoadMbps }) => saturationLoadMbps !== undefined);
  const loads = loaded
    .slice(0, MOST_LOADS)
    .map(({ name, saturationLoadMbps }) => `${figure(saturationLoadMbps)} Mb/s for each station of ${name}`);
  if (loaded.length > MOST_LOADS) loads.push('and so on');
  return `By the refined model, the channel saturates at ${percent(saturationScale)} of the offered load: ${loads.join(', ')}.`;
}

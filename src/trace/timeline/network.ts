import { coverageOf } from '../../../models/coverage.js';
import type { Scenario } from '../../../models/scenario.js';
import { radioOf } from '../../../models/stations.js';
import { type Content, html } from '../../report/html/markup.js';
import { deferralsOf } from '../../wording/deferral.js';
import type { ReplayFigures } from '../figures/tally.js';

/** The section with the maps, where stations have positions. The library that draws them loads only then. */
export async function networkSection(
  scenario: Scenario,
  stations: ReplayFigures['stations'],
): Promise<Content> {
  if (radioOf(scenario) === undefined) return false;
  const [{ mapsOf }, { figuresMarkup }] = await Promise.all([
    import('../../report/chart/map/maps.js'),
    import('../../report/page.js'),
  ]);
  const mbps = new Map(stations.map(({ name, throughputMbps }) => [name, throughputMbps.mean]));
  const figures = mapsOf(
    coverageOf(scenario),
    { source: 'in this part of the trace', mbps },
    deferralsOf(scenario)?.ofStation,
  );
  return html`<section id="network">
    <h2>Network</h2>
    ${figuresMarkup(figures)}
  </section>`;
}

import type { Coverage } from '../../../../models/coverage.js';
import { decibels } from '../../../wording/numbers.js';
import type { Figure } from '../figure.js';
import { SIGNED } from '../ranges.js';
import { colourMap } from './colour-map.js';
import { networkMap } from './network-map.js';
import { meanOf, placesOf } from './places.js';

export interface Throughputs {
  /** Where they come from, to follow the word "throughput": "in the simulation". */
  readonly source: string;
  /** By station's name. It may be empty. */
  readonly mbps: ReadonlyMap<string, number>;
}

/**
 * The network's map, and a map in colour of each figure that it has no room for. None without positions.
 * `deferrals` gives the number of senders that each defers to, by station's name.
 */
export function mapsOf(
  coverage: Coverage,
  { source, mbps }: Throughputs,
  deferrals: ReadonlyMap<string, number> = new Map(),
): Figure[] {
  if (!coverage.stations[0].site) return [];
  const places = placesOf(coverage, mbps);
  const { figure, isLabelled, hasAllHidden } = networkMap(places, coverage, source);
  const snrs = new Set(places.flatMap(({ snrsDb }) => snrsDb.map(decibels)));
  const oneSnr = !isLabelled && snrs.size === 1 ? ` Every sender has an SNR of ${[...snrs].join()} dB.` : '';
  const network = { ...figure, caption: figure.caption + oneSnr };
  const throughput =
    !isLabelled &&
    mbps.size > 0 &&
    colourMap(
      'map-throughput',
      `Each sender's throughput ${source}.`,
      { label: 'Throughput (Mb/s)', includes: [0] },
      places,
      (place) => meanOf(place.throughputsMbps),
    );
  const deferral =
    !isLabelled &&
    new Set(deferrals.values()).size > 1 &&
    colourMap(
      'map-defers',
      'How many other senders each one senses, and so defers to.',
      { label: 'Senders that it defers to', whole: true },
      places,
      ({ first = 0 }) => deferrals.get(coverage.stations[first].name) ?? NaN,
    );
  return [
    // An effect and its cause come first, where a page has them side by side.
    ...(deferral ? [throughput, deferral, network] : [network, throughput]),
    !isLabelled &&
      snrs.size > 1 &&
      colourMap(
        'map-snr',
        "Each sender's SNR at the addressee that hears it worst.",
        { label: 'SNR (dB)', possible: SIGNED },
        places,
        (place) => meanOf(place.snrsDb),
      ),
    !hasAllHidden &&
      colourMap(
        'map-hidden',
        'How many senders are hidden from each.',
        { label: 'Senders hidden from it', includes: [0], whole: true },
        places,
        (place) => place.hidden,
      ),
  ].filter((each) => each !== false);
}

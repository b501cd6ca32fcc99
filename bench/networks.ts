import { times } from './measure.js';

/** Cells on a square grid, 45 m apart. In each, stations on a ring of 7 m send to an access point at 24 Mb/s. */
export function floorOf(cells: number, stationsEach: number): { stations: object[] } {
  const columns = Math.ceil(Math.sqrt(cells));
  const stations = times(cells, (cell) => {
    const center = [45 * (cell % columns), 45 * Math.floor(cell / columns)];
    return [
      { name: `ap${cell}`, at: center, traffic: 'none' },
      {
        name: `cell${cell}`,
        count: stationsEach,
        at: { kind: 'ring', radiusM: 7, center },
        to: `ap${cell}`,
        rateMbps: 24,
      },
    ];
  });
  return { stations: stations.flat() };
}

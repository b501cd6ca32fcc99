import { printTable } from '../measure.js';
import { advantage, inTurn, mean, range, runs, searches, SEEDS, windowsOf } from './seeds.js';

const light = { traffic: { kind: 'poisson', loadMbps: 0.5 } };
const hidden = { hiddenFrom: ['g0'] };

/** Groups of three. */
const CELLS: Readonly<Record<string, { readonly groups: readonly object[]; readonly rtsCts?: boolean }>> = {
  'All saturated': { groups: [{}, {}] },
  'All saturated, RTS/CTS': { groups: [{}, {}], rtsCts: true },
  'Half lightly loaded': { groups: [{}, light] },
  'All lightly loaded': { groups: [light, light] },
  'Two hidden groups': { groups: [{}, hidden] },
  'Two hidden groups, RTS/CTS': { groups: [{}, hidden], rtsCts: true },
  'Two hidden, and one that hears both': { groups: [{}, hidden, {}] },
};

function cellOf(name: string, each: object, more: readonly object[] = []): object {
  const { groups, rtsCts = false } = CELLS[name];
  return {
    mac: { rtsCts },
    stations: [...groups.map((group) => ({ count: 3, ...each, ...group })), ...more],
  };
}

async function titForTat(): Promise<void> {
  const each = { window: 128, agents: ['gtft'] };
  const rows = await inTurn(Object.keys(CELLS), async (name) => {
    const { groups } = CELLS[name];
    const calm = await runs({ ...cellOf(name, each), durationS: 600 });
    // The cheater is like the first group, and stands beside it.
    const hiddenFrom = groups.flatMap((group, i) => ('hiddenFrom' in group ? [`g${i}`] : []));
    const cheat = { ...groups[0], window: 32, hiddenFrom };
    const upset = await runs({ ...cellOf(name, each, [cheat]), warmupS: 30, durationS: 100 });
    const windows = groups.map((_, i) =>
      range(upset.flatMap((result) => windowsOf(result).slice(3 * i, 3 * i + 3))),
    );
    const punished = calm.filter((result) => Math.min(...windowsOf(result)) < 128).length;
    return [name, `${punished} of ${SEEDS}`, windows.join('; '), mean(upset.map(advantage)).toFixed(2)];
  });
  printTable(
    ['Cell', 'Honest cell: seeds that moved', 'With a cheater: final W by group', "Cheater's gain"],
    rows,
  );
}

async function search(): Promise<void> {
  const rows = await inTurn(Object.keys(CELLS), async (name) => {
    const found = await searches(cellOf(name, {}));
    const fixed = await inTurn([16, 32, 64, 128, 256, 512], async (window) => {
      const results = await runs({ ...cellOf(name, { window }), durationS: 5 });
      return { window, mbps: mean(results.map(({ throughputMbps }) => throughputMbps.mean)) };
    });
    const best = fixed.reduce((a, b) => (b.mbps > a.mbps ? b : a));
    return [
      name,
      `${found.filter(({ agreed }) => agreed).length} of ${SEEDS}`,
      range(found.flatMap(({ stations }) => stations.map(({ window }) => window))),
      range(found.map(({ airSeconds }) => airSeconds)),
      mean(found.map(({ throughputMbps }) => throughputMbps)).toFixed(1),
      `${best.mbps.toFixed(1)} at ${best.window}`,
    ];
  });
  printTable(['Cell', 'Agreed', 'Final W', 'Air time, s', 'Mb/s after', 'Best fixed W, Mb/s'], rows);
}

export async function studyBeyondSaturation(): Promise<void> {
  await titForTat();
  await search();
}

import { expect, test } from 'vitest';
import { compare, game, model, run } from '../../../src/index.js';
import { parseScenario } from '../../../src/scenario/parse-scenario.js';

const AX: any = { base: '802.11ax', widthMHz: 80, streams: 2 };
const PHYS: any[] = ['802.11n', { base: '802.11ac', widthMHz: 40 }, AX];
const ONCE = { replications: 1, warmupS: 2 };
const gap = (simulated, modelled) => Math.abs(simulated.mean / modelled - 1);

const cells = PHYS.flatMap((phy) =>
  [0, 0.15].flatMap((errorRate) => [false, true].map((rtsCts) => ({ phy, errorRate, rtsCts }))),
);

test.each(cells)('each model is within 1% of its timing: %j', async ({ phy, errorRate, rtsCts }) => {
  const result = await compare({
    ...ONCE,
    durationS: phy === AX ? 40 : 150,
    phy,
    mac: { rtsCts },
    stations: [{ count: 10, errorRate }],
  });
  for (const [simulated, modelled] of [
    [result.slotted, result.model],
    [result.standard, result.refined],
  ] as const) {
    expect(gap(simulated.throughputMbps, modelled.throughputMbps)).toBeLessThan(0.01);
    expect(gap(simulated.mpdusPerFrame, modelled.mpdusPerFrame)).toBeLessThan(0.01);
    expect(Math.abs(simulated.dataFailureProbability.mean - modelled.dataFailureProbability)).toBeLessThan(
      0.01,
    );
  }
  expect(result.refined.applies).toBe(true);
});

test('with no retry limit, the delay of an MPDU agrees too', async () => {
  const scenario: any = {
    ...ONCE,
    durationS: 40,
    phy: AX,
    mac: { timing: 'slotted', maxAttempts: 'unlimited' },
    stations: [{ count: 5, errorRate: 0.3 }],
  };
  const modelled = model(scenario);
  expect(gap((await run(scenario)).accessDelayMs, modelled.accessDelayMs)).toBeLessThan(0.03);
  expect(modelled.notes).toEqual([]);
  expect(model({ ...scenario, mac: {} }).notes).toEqual([expect.stringContaining('may be far too low')]);
});

test("the refined model counts as EDCA does, with each category's AIFS", async () => {
  const stations: any = [
    { count: 5 },
    { count: 5, accessCategory: 'background' },
    { count: 2, accessCategory: 'video', txopUs: 0 },
  ];
  const scenario = { ...ONCE, durationS: 100, stations };
  const [simulated, refined] = [await run(scenario), model(scenario, { refined: true })];
  expect(gap(simulated.throughputMbps, refined.throughputMbps)).toBeLessThan(0.005);
  refined.categories!.forEach(({ throughputMbps }, i) => {
    expect(gap(simulated.categories![i].throughputMbps, throughputMbps)).toBeLessThan(0.06);
  });
});

test("compare's slotted run is the model's cell, whatever slotted timing lacks", async () => {
  const { slotted, gaps, notes, refined } = await compare({
    ...ONCE,
    durationS: 60,
    phy: '802.11ac',
    stations: [
      { name: 'ap', traffic: 'none' },
      { name: 'a', count: 3, to: 'ap', at: { kind: 'disc', radiusM: 12 }, mcs: 4 },
      { name: 'b', queueOf: 'a', accessCategory: 'video', window: 32, maxStage: 5, txopUs: 1500 },
    ],
  });
  expect(parseScenario(slotted.scenario)).toEqual(slotted.scenario);
  expect(slotted.stations.slice(4).map(({ at }) => at)).toEqual(
    slotted.stations.slice(1, 4).map(({ at }) => at),
  );
  expect(slotted.groups[2].mpdusPerFrame!.mean).toBe(4);
  expect(Math.abs(gaps!.decoupling.percent)).toBeLessThan(1);
  expect(notes.join()).toMatch(/slotted run leaves out .*AIFS, TXOPs and further queues/);
  expect(refined.applies).toBe(false);
});

test('an agent that needs standard timing does not stop a comparison, and a broken one does', async () => {
  const cell = (agent): any => ({
    durationS: 0.2,
    replications: 1,
    stations: [{ count: 2, agents: [agent] }],
  });
  const { notes, standard, explanation } = await compare(
    cell({ kind: 'script', changes: [{ atS: 0, aifsn: 4 }] }),
  );
  expect(notes).toContain('The agent "script" cannot run in slotted timing, so that run has no agents.');
  expect(explanation.join()).toContain('From agents, together with the simpler timing');
  expect(standard.stations[0].final.aifsn).toBe(4);
  const broken = {
    name: 'broken',
    create: () => {
      throw new Error('no');
    },
  };
  await expect(compare(cell('broken'), { plugins: [broken] })).rejects.toThrow('agent "broken"');
});

test.each([
  ['short-aifs', {}],
  ['loud', { at: [3, 0] }],
])("a deviator's %s, which needs standard timing, does not stop a comparison", async (agent, keys) => {
  const { notes, slotted, standard } = await compare({
    durationS: 0.2,
    replications: 1,
    stations: [{ name: 'a', count: 3, ...keys }],
    deviator: { station: 'a-0', agents: [agent] },
  });
  expect(notes).toContain(`The agent "${agent}" cannot run in slotted timing, so that run has no agents.`);
  expect([slotted.scenario.deviator, standard.scenario.deviator?.station]).toEqual([undefined, 'a-0']);
});

test("on 802.11ax, simulation confirms that no station gains by leaving the game's MCS, though all would", async () => {
  const cell = (stations): any => ({ ...ONCE, durationS: 60, phy: AX, mac: { timing: 'slotted' }, stations });
  const { equilibrium, optimum } = game(cell([{ count: 6, snrDb: 22 }]));
  const { window, mcs, ratesMbps } = equilibrium;
  expect(parseScenario(cell([{ mcs: mcs![0] }])).stations[0].rateMbps).toBe(ratesMbps[0]);
  const played = (own, others, at = window) =>
    run(
      cell([
        { snrDb: 22, window: at, mcs: own },
        { count: 5, snrDb: 22, window: at, mcs: others },
      ]),
    );
  const all = await played(mcs![0], mcs![0]);
  expect(gap(all.throughputMbps, equilibrium.throughputMbps)).toBeLessThan(0.01);
  for (const step of [-1, 1]) {
    const { groups } = await played(mcs![0]! + step, mcs![0]);
    expect(groups[0].throughputMbps.mean).toBeLessThan(all.throughputMbps.mean / 6);
  }
  const best = await played(optimum.mcs![0], optimum.mcs![0], optimum.window);
  expect(gap(best.throughputMbps, optimum.throughputMbps)).toBeLessThan(0.01);
  expect(best.throughputMbps.mean).toBeGreaterThan(1.1 * all.throughputMbps.mean);
});

test("an old station on 802.11g plays 802.11b's rates only, and a new one none of them", () => {
  const { equilibrium, optimum, fairOptimum, notes } = game({
    phy: '802.11g',
    stations: [{ count: 2, snrDb: 5 }, { rateMbps: 1 }],
  });
  expect(equilibrium.ratesMbps).toEqual([6, 11]);
  for (const { ratesMbps } of [optimum, fairOptimum]) expect([1, 2, 5.5, 11]).toContain(ratesMbps[1]);
  expect(equilibrium).not.toHaveProperty('mcs');
  expect(notes.join()).toContain('802.11b stations');
});

import { describe, expect, it } from 'vitest';
import { planCampaign } from '../../../src/campaign/plan/plan.js';
import { readCampaign } from '../../../src/campaign/read/read-campaign.js';
import { loadScenario } from '../../../src/scenario/load-scenario.js';
import { parseAssignment } from '../../../src/scenario/overrides.js';
import { tempFolder } from '../../support/temp.js';

const folder = tempFolder();
const labelled: any = { name: 'labelled', options: { label: { type: 'string' } }, create: () => ({}) };
const load = (text: string, ...assignments: string[]) =>
  loadScenario(folder.write('cell.yaml', text), {
    plugins: [labelled],
    overrides: assignments.map(parseAssignment),
  });
const plan = async (text: string) =>
  (await planCampaign(readCampaign(folder.write('sweep.yaml', text)), { agents: [], files: [] })).manifest;

// Each name is beside a group whose name is the value that YAML would make of it.
describe.each([
  ['1.10', '1.1'],
  ['007', '7'],
  ['1e3', '1000'],
  ['0x10', '16'],
  ['True', 'true'],
  ['true', 'True'],
  ['.inf', 'Infinity'],
  ['12345678901234567891', '12345678901234567000'],
])('the name %s', (name, twin) => {
  const groups = `{ name: ${twin} }, { name: ${name} }`;

  it('stays as typed in every key', () => {
    const { stations, search, deviate } = load(`
      stations: [${groups},
        { queueOf: ${name}, accessCategory: voice },
        { to: ${name}, hiddenFrom: ${name}, agents: [{ kind: labelled, label: ${name} }] }]
      search: { exclude: [${name}] }
      deviate: { group: ${name}, settings: { labelled: { label: [${name}] } } }`);
    const [, own, queue, { to, hiddenFrom, agents }] = stations;
    expect([own.name, queue.queueOf, to, hiddenFrom[0], agents[0].label]).toEqual(Array(5).fill(name));
    expect(search!.exclude).toEqual([name]);
    expect(deviate).toEqual({ group: name, settings: { labelled: { label: [name] } } });
  });

  it('stays as typed in the path and the value of --set', () => {
    const { stations, search } = load(
      `stations: [${groups}, { name: a }]`,
      `stations.${name}.count=4`,
      `stations.a.hiddenFrom=[${name}]`,
      `search={ coordinator: ${name} }`,
      `stations.a.to=${name}`,
    );
    expect(stations.map(({ count }) => count)).toEqual([1, 4, 1]);
    expect([stations[2].to, stations[2].hiddenFrom, search!.coordinator]).toEqual([name, [name], name]);
  });

  it('stays as typed in a campaign, and in the document that repeats it', async () => {
    const manifest = await plan(`
      title: ${name}
      scenario: { stations: [${groups}, { name: a }] }
      sweep: { stations.a.to: [${twin}, ${name}], stations.a.hiddenFrom: [[${name}]] }`);
    expect(manifest.title).toBe(name);
    expect(manifest.axes.map(({ steps }) => steps)).toEqual([[[twin], [name]], [[[name]]]]);
    expect(new Set(manifest.ids).size).toBe(2);
    expect((await plan(JSON.stringify(manifest.document))).ids).toEqual(manifest.ids);
  });
});

it('picks a group whose name has brackets', () => {
  const { stations } = load('stations: [{ name: ap }, { name: "ap[0]" }]', 'stations.ap[0].count=4');
  expect(stations.map(({ count }) => count)).toEqual([1, 4]);
});

it('reads the same spellings as numbers and booleans where a key takes those', () => {
  expect(
    load(
      '{ seed: 0x10, durationS: 1.10, mac: { rtsCts: True, eifs: 1.0 }, stations: [{ count: 007, window: 0o10 }] }',
    ),
  ).toMatchObject({
    seed: 16,
    durationS: 1.1,
    mac: { rtsCts: true, eifs: true },
    stations: [{ count: 7, window: 8 }],
  });
});

it("gives a campaign's tables numbers for swept numbers, however deep", async () => {
  const { axes } = await plan(`
    scenario: { stations: [{ name: a }] }
    sweep:
      stations.a.cwMin: [015]
      stations.a.at: [[1.0, 2.50]]
      stations.a.traffic: [{ kind: poisson, framesPerS: 1e2 }]
      stations.a.agents: [{ kind: gtft, margin: 0.10 }]
      mac: [{ rtsCts: True }]`);
  expect(axes.map(({ steps }) => steps[0][0])).toEqual([
    15,
    [1, 2.5],
    { kind: 'poisson', framesPerS: 100 },
    { kind: 'gtft', margin: 0.1 },
    { rtsCts: true },
  ]);
});

it("gives a campaign's manifest numbers for numbers, and text for names", async () => {
  const { document } = await plan(`
    title: 2.0
    scenario: { durationS: 0.50, mac: { eifs: True }, stations: [{ name: 1.10 }] }
    sweep: { stations.0.errorRate: [0.05, 0.10] }`);
  expect(document).toMatchObject({
    title: '2.0',
    scenario: { durationS: 0.5, mac: { eifs: true }, stations: [{ name: '1.10' }] },
    sweep: { 'stations.0.errorRate': [0.05, 0.1] },
  });
});

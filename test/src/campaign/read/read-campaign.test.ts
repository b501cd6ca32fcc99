import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { campaignJsonSchema } from '../../../../src/campaign/read/campaign-schema.js';
import { dealt, planCampaign } from '../../../../src/campaign/plan/plan.js';
import { rangeValues } from '../../../../src/campaign/definition/range.js';
import { readCampaign } from '../../../../src/campaign/read/read-campaign.js';
import { campaign, InputError } from '../../../../src/index.js';
import { parseAssignment } from '../../../../src/scenario/overrides.js';
import { ROOT } from '../../../support/cli.js';
import { tempFolder } from '../../../support/temp.js';
import { read } from '../support.js';

const temp = tempFolder();
const BASE = 'scenario: { stations: [{ name: a }, { name: b }] }\n';

const plan = async (input: unknown, set: string[] = []) =>
  planCampaign(readCampaign(input, { overrides: set.map(parseAssignment) }), { agents: [], files: [] });
const planText = (text: string | Uint8Array, set?: string[]) => plan(temp.write('c.yaml', text), set);

describe('ranges', () => {
  it.each([
    [{ from: 0, to: 0.7, step: 0.1 }, [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]],
    [{ from: 0.3, to: -0.1, step: -0.1 }, [0.3, 0.2, 0.1, 0, -0.1]],
    [{ from: 1e-7, to: 3e-7, step: 1e-7 }, [1e-7, 2e-7, 3e-7]],
    [{ from: 5, to: 21, step: 5 }, [5, 10, 15, 20]],
    [{ from: 3, to: 1 }, [3, 2, 1]],
    [{ from: 4, to: 4 }, [4]],
    [{ from: 0.001, to: 1, factor: 10 }, [0.001, 0.01, 0.1, 1]],
    [{ from: 64, to: 16, factor: 0.5 }, [64, 32, 16]],
  ])('%j', (range, values) => expect(rangeValues(range)).toEqual(values));

  it('reaches its end in clean decimals, whatever the step', () => {
    const hundredths = fc.integer({ min: -9999, max: 9999 });
    const property = fc.property(hundredths, hundredths.filter(Boolean), fc.nat(50), (from, step, count) => {
      const range = { from: from / 100, to: (from + count * step) / 100, step: step / 100 };
      expect(rangeValues(range)).toEqual(
        Array.from({ length: count + 1 }, (_, at) => (from + at * step) / 100 + 0),
      );
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('a campaign file', () => {
  it.each([
    ['swep: {}', /c\.yaml:2: swep: unknown key\. Did you mean "sweep"/],
    ['task: rn', /c\.yaml:2: task: .*Did you mean "run"/],
    ['plugins: [a.js]', /never loads code/],
    ['sweep: [1]', /sweep: a list is not an object/],
    ['sweep: { seed: [] }', /sweep\.seed: there are no values/],
    ['sweep:\n  seed: 1, 2, 3', /c\.yaml:3: sweep\.seed: .* is not a list/],
    ['sweep: { mac: { timing: [slotted] } }', /as in "mac\.timing"/],
    ['sweep: { seed: { from: 1, to: 5, stp: 2 } }', /Did you mean "step"/],
    ['sweep: { seed: { from: 1, to: 5, step: 0 } }', /never reaches the end/],
    ['sweep: { seed: { from: 5, to: 1, step: 1 } }', /a step of -1/],
    ['sweep: { seed: { from: 0, to: 5, factor: 2 } }', /never reaches the end/],
    ['sweep: { seed: { from: 1, to: 1e15 } }', /limit of 250000/],
    [
      'sweep: { seed: { from: 1, to: 1000 }, durationS: { from: 1, to: 1000 } }',
      /1000 × 1000 .* limit of 250000/,
    ],
    ['sweep: { together: { seed: [1, 2], durationS: [1] } }', /has 1 values, and "seed" has 2/],
    ['sweep: { seed: [1], together: { seed: [2] } }', /swept twice/],
    ['sweep: { stations.a.count: [1], stations.0.count: [2] }', /stations\.a\.count: it has no effect/],
    ['sweep: { stations.c.count: [1] }', /c\.yaml:2: .*no item "c"/],
    ['sweep: { stations.a.cont: [1] }', /c\.yaml:2: .*Did you mean "count"/],
    [
      'sweep:\n  stations.b.rateMbps:\n    - 6\n    - 7',
      /c\.yaml:5: stations\.b\.rateMbps: .*\n.*point 1 \(stations\.b\.rateMbps=7\)/,
    ],
    ['precision: 0.005', /Write 0\.005%, or 0\.5% if it is a share/],
    ['precision: 0,5%', /decimal comma\. Write 0\.5%/],
    ['precision: 0%', /out of range/],
    ['precision: { target: 1%, minReplications: 9, maxReplications: 4 }', /below minReplications/],
    ['task: model\nprecision: 1%', /has no replications/],
    ['plots: [{ y: throughput }]', /c\.yaml:2: plots\.0\.y\.0: .*Did you mean "throughputMbps"/],
    ['plots: [{ y: tau, yMin: 2, yMax: 1 }]', /plots\.0\.yMax: 1 is not above yMin/],
    ['plots: [{ y: tau, logX: true, xMin: 0 }]', /plots\.0\.xMin: a logarithmic axis has only positive/],
    ['plots: [{ y: tau, ylim: [0, 1] }]', /Give "yMin", "yMax", or both/],
    ['plots: [{ x: seed }]', /plots\.0\.y: missing/],
    ['sweep: { seed: [1] }\nplots: [{ y: tau, series: tau }]', /series: "tau" is not a swept path/],
  ])('refuses %j', async (text, message) => {
    const error = await planText(BASE + text).catch((thrown: unknown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect((error as Error).message).toMatch(message);
  });

  it('tells a scenario from a campaign, and names a scenario file that is missing or wrong', async () => {
    await expect(planText('stations: [{ count: 2 }]')).rejects.toThrow(/this is a scenario/);
    await expect(planText('task: run')).rejects.toThrow(/scenario: missing/);
    await expect(planText('scenario: no.yaml')).rejects.toThrow(/c\.yaml:1: scenario: there is no file/);
    temp.write('sub/bad.yaml', '\nstations: [{ count: -1 }]');
    await expect(planText('scenario: sub\\bad.yaml')).rejects.toThrow(/bad\.yaml:2: stations\.0\.count/);
  });

  it('refuses a flag that the sweep would undo, and keeps one that it only refines', async () => {
    await expect(planText(`${BASE}sweep: { mac.rtsCts: [true] }`, ['mac.rtsCts=no'])).rejects.toThrow(
      /has no effect/,
    );
    await planText(`${BASE}sweep: { stations.a.window: [8] }`, ['stations.*.window=64']);
  });

  it('gives the same points however it is saved and spelt', async () => {
    const clean = await planText(
      `${BASE}sweep: { phy: [802.11a], stations.a.snrDb: [-5, 5], mac.rtsCts: [true] }\nprecision: 0.5%`,
    );
    const text =
      'task: RUN\r\nprecision: 0.50 %\r\nscenario: { seed: "1", stations: [{ count: 1, name: a }, { name: b }] }\r\n' +
      'sweep: { phy: 11A, stations.a.snrDb: ["-5", "5"], mac.rtsCts: [yes] }';
    const { manifest } = await planText(Buffer.from(`\uFEFF${text}`, 'utf16le'));
    expect([manifest.ids, manifest.axes]).toEqual([clean.manifest.ids, clean.manifest.axes]);
  });

  it('stores a document that makes the same points with no file and no flag', async () => {
    temp.write('cell.yaml', 'stations: [{ name: a, cwMin: 7 }]');
    const text =
      'scenario: cell.yaml\nsweep: { seed: [1, 2] }\nprecision: { target: 1%, minReplications: 9 }';
    const { manifest, points } = await planText(text, ['stations.a.window=32', 'replications=3']);
    expect(points.map(({ replications }) => replications)).toEqual([3, 3]);
    expect((await plan(manifest.document)).manifest).toEqual(manifest);
  });
});

it('starts the longest points first, runs equal ones once, and deals them evenly', async () => {
  const { manifest, points } = await planText(`${BASE}sweep: { durationS: [1, 30, 1, 4] }`);
  expect(manifest.ids).toHaveLength(4);
  expect(points.map(({ index }) => index)).toEqual([1, 3, 0]);
  expect([0, 1, 2].map((hand) => dealt([7, 6, 5, 4, 3, 2, 1], hand, 3))).toEqual([
    [7, 2, 1],
    [6, 3],
    [5, 4],
  ]);
});

it('ships its JSON Schema (write it anew with "npx vitest run read-campaign -u")', async () => {
  const text = `${JSON.stringify(campaignJsonSchema(), null, 2)}\n`;
  await expect(text).toMatchFileSnapshot(join(ROOT, 'schema/campaign.schema.json'));
});

describe('the examples', () => {
  const ofScenario = JSON.parse(read(ROOT, 'schema/scenario.schema.json'));
  const fits = new Ajv().addSchema(ofScenario, 'scenario.schema.json').compile(campaignJsonSchema());

  it.each(readdirSync(join(ROOT, 'examples/campaigns')))(
    '%s is valid at every point, and fits the schema',
    async (name) => {
      const path = join(ROOT, 'examples/campaigns', name);
      expect((await campaign(path, { dryRun: true })).work.points).toBeGreaterThan(1);
      expect(fits(parse(read(path))), JSON.stringify(fits.errors)).toBe(true);
      expect(fits({ ...parse(read(path)), sweep: { seed: { from: 1 } } })).toBe(false);
    },
  );
});

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { dcfsimJson, ROOT } from './support/cli.js';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const fitsSchema = new Ajv().compile(JSON.parse(read('schema/scenario.schema.json')));
const files = readdirSync(join(ROOT, 'examples')).filter((name) => name.endsWith('.yaml'));

it.each(files)('examples/%s runs, and fits the schema that it points to', async (name) => {
  const text = read(`examples/${name}`);
  expect(text).toContain('# yaml-language-server: $schema=../schema/scenario.schema.json');
  expect(fitsSchema(parse(text)), JSON.stringify(fitsSchema.errors)).toBe(true);

  const command = /^search:|dcfsim search /m.test(text) ? 'search' : 'run';
  const result = await dcfsimJson([command, `examples/${name}`, '--duration', '1', '--replications', '1']);
  expect(result.throughputMbps.mean).toBeGreaterThan(0);
});

it('in examples/cheater.yaml, cheating leaves the cheater and the cell worse off', async () => {
  const runWith = (...flags: string[]) =>
    dcfsimJson(['run', 'examples/cheater.yaml', '--replications', '30', ...flags]);
  const [cheating, complying] = await Promise.all([runWith(), runWith('--set', 'stations.cheat.agents=[]')]);
  const [gained, forgone] = [cheating, complying].map(({ groups }) => groups[1].throughputMbps);
  expect(gained.mean + gained.ci95).toBeLessThan(forgone.mean - forgone.ci95);
  expect(cheating.throughputMbps.mean).toBeLessThan(0.95 * complying.throughputMbps.mean);
});

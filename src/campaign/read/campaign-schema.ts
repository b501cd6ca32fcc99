import * as z from 'zod';
import { boolean, choice, name, text } from '../../input/fields.js';
import { jsonSchemaOf, list, object, oneOf } from '../../input/structures.js';
import { CAMPAIGN_LIMITS } from '../definition/limits.js';
import { precisionSchema } from '../definition/precision.js';
import { rangeSchema } from '../definition/range.js';
import type { PlotChoice } from '../../report/campaign/campaign-table.js';
import { TASKS } from '../../operations/tasks.js';

const MOST_TITLE_CHARACTERS = 200;
const MOST_KEY_CHARACTERS = 300;

const key = (): z.ZodType<string> => name(MOST_KEY_CHARACTERS);
const keys = list(key(), { min: 1, max: 20, wanted: 'a column of results.csv, or a list of up to 20' });

const plotSchema: z.ZodType<PlotChoice> = object({
  x: key().optional().describe('A swept path, or a column of results.csv.'),
  y: oneOf(
    () => [key(), keys],
    () => keys,
  ).describe('A column of results.csv, or several.'),
  series: key().optional().describe('A swept path: one curve for each of its values.'),
  logX: boolean().optional(),
  title: name(MOST_TITLE_CHARACTERS).optional(),
});

/** `readSweep` checks a sweep. This only describes it to editors. */
function sweepForEditors(): Record<string, unknown> {
  const values = z.union([z.array(z.any()).min(1), rangeSchema]);
  const paths = z.object({}).catchall(values);
  const together = z.union([paths, z.array(paths)]).describe('Paths that take their values side by side.');
  return jsonSchemaOf(z.object({ together: together.optional() }).catchall(values));
}

const IN_SCENARIO = 'This is a key of a scenario. Put it under "scenario", or sweep it.';

export const campaignSchema = object(
  {
    $schema: text().optional().describe('For editors. It has no effect.'),
    title: name(MOST_TITLE_CHARACTERS).optional().describe("The report's heading. Default: the file's name."),
    task: choice(TASKS, { what: 'a task' }).default('run').describe('What to do at each point.'),
    scenario: z
      .unknown()
      .optional()
      .meta({
        description: 'A path relative to this file, or the scenario itself.',
        anyOf: [{ type: 'string' }, { $ref: 'scenario.schema.json' }],
      }),
    sweep: z
      .unknown()
      .optional()
      .meta({
        ...sweepForEditors(),
        description: 'Scenario paths and their values. Every combination runs.',
      }),
    precision: precisionSchema.optional().describe('Add replications until each interval is this narrow.'),
    plots: list(plotSchema, { max: CAMPAIGN_LIMITS.plots, wanted: 'a list of plots' })
      .default([])
      .describe("The report's plots. Default: the report chooses."),
  },
  {
    ...Object.fromEntries(
      ['stations', 'phy', 'mac', 'durations', 'warmups', 'replications', 'seed', 'search'].map((each) => [
        each,
        IN_SCENARIO,
      ]),
    ),
    name: 'Did you mean "title"?',
    together: 'Put it under "sweep".',
    plugin: 'A campaign file never loads code. Give --plugin FILE on the command line.',
    plugins: 'A campaign file never loads code. Give --plugin FILE on the command line.',
    out: 'Give --out DIR on the command line.',
    jobs: 'Give --jobs N on the command line.',
  },
);

/** The JSON Schema of a campaign file, for editors. It refers to that of a scenario, which lies beside it. */
export const campaignJsonSchema = (): Record<string, unknown> => ({
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'dcfsim campaign',
  ...jsonSchemaOf(campaignSchema),
  required: ['scenario'],
});

import type { Command } from 'commander';
import { addPluginFlag } from '../options/flags.js';
import { printJson } from '../terminal/output.js';
import { pluginsOf } from '../options/plugins.js';

export function addSchemaCommand(program: Command): void {
  addPluginFlag(program.command('schema'))
    .description('print the JSON Schema of scenario files, for editors')
    .action(schema);
}

async function schema(flags: { readonly plugin?: readonly string[] }): Promise<void> {
  const { scenarioJsonSchema } = await import('../../scenario/json-schema.js');
  await printJson(scenarioJsonSchema(await pluginsOf(flags.plugin)));
}

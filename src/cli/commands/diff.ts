import type { Command } from 'commander';
import { printable } from '../../input/values.js';
import type { DiffResult } from '../../trace/diff.js';
import { EXIT } from '../terminal/exit.js';
import { addOutputFlags, numberFlag, type OutputFlags } from '../options/flags.js';
import { plural } from '../../wording/numbers.js';
import { openLog, timed } from '../terminal/log.js';
import { printResult } from '../terminal/output.js';
import { sections } from '../../wording/table.js';

interface DiffFlags extends OutputFlags {
  readonly context?: string;
}

export function addDiffCommand(program: Command): void {
  const command = program
    .command('diff')
    .description('find the first event at which two traces differ; exit with 1 if there is one')
    .argument('<first>', 'a trace file, plain or gzip, or - for standard input')
    .argument('<second>', 'another')
    .option('--context <n>', 'the events to show before and after it (default: 5)');
  addOutputFlags(command).action(diffTraces);
}

function headersText({ headerDifferences }: DiffResult): string | false {
  const lines = headerDifferences.map(({ path, first, second }) =>
    printable(`  ${path}: ${JSON.stringify(first)} against ${JSON.stringify(second)}`),
  );
  return lines.length > 0 && ['The headers differ:', ...lines].join('\n');
}

async function diffTraces(first: string, second: string, flags: DiffFlags): Promise<void> {
  const [{ diff, CONTEXT_RANGE }, { divergenceView }] = await Promise.all([
    import('../../trace/diff.js'),
    import('../views/divergence.js'),
  ]);
  const log = openLog(flags);
  const context =
    flags.context === undefined ? undefined : numberFlag('--context', CONTEXT_RANGE)(flags.context);
  const result = await timed(log, 'comparison', () => diff(first, second, { context }));
  const { divergence, equalEvents, complete } = result;
  if (divergence) process.exitCode = EXIT.failed;
  if (complete === false) log.warn('both traces are cut short, at the same event.');
  await printResult(flags, result, () =>
    sections(
      divergence
        ? `The traces differ after ${plural(equalEvents, 'equal event')}.`
        : `The traces hold the same ${plural(equalEvents, 'event')}.`,
      headersText(result),
      divergence ? divergenceView(divergence, first, second) : undefined,
    ),
  );
}

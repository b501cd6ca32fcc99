import { defineConfig } from 'vitest/config';

/** Whole campaigns, searches and random scenarios, which would take `npm test` past two minutes on a slow machine. */
const LONG = [
  'test/examples.test.ts',
  'test/examples/paper.test.ts',
  'test/models/refined/accuracy.test.ts',
  'test/models/refined/convergence.test.ts',
  'test/sim/agents/conformance.test.ts',
  'test/sim/agents/defences/bounds.test.ts',
  'test/sim/agents/defences/options.test.ts',
  'test/sim/agents/gtft.test.ts',
  'test/sim/agents/minstrel.test.ts',
  'test/sim/agents/search.test.ts',
  'test/sim/agents/search-disturbed.test.ts',
  'test/sim/agents/tit-for-tat.test.ts',
  'test/sim/properties.test.ts',
  'test/src/campaign/gather/csv-tables.test.ts',
  'test/src/campaign/gather/notes.test.ts',
  'test/src/campaign/more-replications.test.ts',
  'test/src/campaign/same-bytes.test.ts',
  'test/src/campaign/slurm.test.ts',
  'test/src/campaign/store/folder.test.ts',
  'test/src/cli/deviate.test.ts',
  'test/src/operations/jobs.test.ts',
  'test/src/operations/model-aggregates.test.ts',
  'test/src/scenario/typescript-plugins.test.ts',
  'test/src/trace/commands.test.ts',
  'test/src/trace/round-trip.test.ts',
];

export default defineConfig({
  test: {
    // The default leaves one core idle, which on two cores doubles the time.
    maxWorkers: '100%',
    // No test changes a module's state, so each worker loads the source once.
    isolate: false,
    unstubEnvs: true,
    // These only end a test that hangs. No test may fail because the machine is slow.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    projects: [
      {
        extends: true,
        test: { name: 'unit', include: ['test/**/*.test.ts'], exclude: ['test/system/**', ...LONG] },
      },
      { extends: true, test: { name: 'long', include: LONG } },
      { extends: true, test: { name: 'system', include: ['test/system/**/*.test.ts'] } },
    ],
  },
});

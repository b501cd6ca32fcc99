import { createRequire } from 'node:module';

/** The package's version. It is found by the package's own name, so it works from source and when built. */
export const VERSION: string = (createRequire(import.meta.url)('dcfsim/package.json') as { version: string })
  .version;

const forbid = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to });

export default {
  forbidden: [
    forbid('no-cycles', 'No module may depend on itself.', {}, { circular: true }),
    forbid('resolvable', 'Every import must exist.', {}, { couldNotResolve: true }),
    forbid(
      'models-stand-alone',
      'Imports go src -> sim -> models.',
      { path: '^models/' },
      { path: '^(sim|src)/' },
    ),
    forbid('sim-below-src', 'Imports go src -> sim -> models.', { path: '^sim/' }, { path: '^src/' }),
    forbid(
      'no-node-in-core',
      'The core runs in a worker or a browser as it is.',
      { path: '^(models|sim)/' },
      { dependencyTypes: ['core'] },
    ),
    forbid(
      'product-alone',
      'The package holds none of these.',
      { path: '^(models|sim|src)/' },
      { path: '^(test|bench|scripts|examples)/' },
    ),
    forbid(
      'declared-packages',
      'An installed product has only its dependencies.',
      { path: '^(models|sim|src)/' },
      { dependencyTypes: ['npm-dev', 'npm-no-pkg', 'npm-unknown'], dependencyTypesNot: ['type-only'] },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default'],
    },
  },
};

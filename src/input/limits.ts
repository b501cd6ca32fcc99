/** The bounds on a YAML or JSON file. */
export const FILE_LIMITS = {
  bytes: 2 * 2 ** 20,
  depth: 32,
  /** With every alias written out. */
  values: 100_000,
} as const;

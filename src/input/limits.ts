/** The bounds on a YAML or JSON file. */
export const FILE_LIMITS = {
  bytes: 2 * 2 ** 20,
  depth: 32,
  /** With every alias written out. */
  values: 200_000,
} as const;

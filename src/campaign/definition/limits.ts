/** The bounds on what a campaign may ask for. */
export const CAMPAIGN_LIMITS = {
  points: 250_000,
  paths: 100,
  plots: 100,
  jobs: 1024,
  shards: 1_000_000,
} as const;

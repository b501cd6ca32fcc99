# yaml-language-server: $schema=../../schema/campaign.schema.json
# Both variants of the search for the best window.
title: Searching for the best window
task: search
scenario:
  phy: continuous
  mac: { maxAttempts: unlimited }
  replications: 3
  stations:
    - { name: players, maxStage: 5, airtimeUs: 2000, snrDb: 15, agents: [best-response] }
sweep:
  stations.players.count: [2, 6, 12]
  search.variant: [robust, printed]

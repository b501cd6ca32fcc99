# yaml-language-server: $schema=../../schema/campaign.schema.json
# The game, where each station draws its SNR. Plots average over the seeds.
title: Price of anarchy with random SNRs
task: game
scenario:
  phy: continuous
  mac: { maxAttempts: unlimited }
  stations:
    - { name: players, maxStage: 5, airtimeUs: 2000, snrDb: { uniform: [10, 20] } }
sweep:
  stations.players.count: [2, 4, 6]
  seed: { from: 1, to: 5 }

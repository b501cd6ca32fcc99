# Figure 6: 100 draws of the SNRs for each number of stations.
title: Random SNR, from the model
task: game
scenario: ../random-cell.yaml
sweep:
  stations.selfish.count: { from: 2, to: 27, step: 5 }
  seed: { from: 1, to: 100, step: 1 }

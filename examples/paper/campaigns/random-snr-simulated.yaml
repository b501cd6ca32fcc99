# Figure 6: one search in each of the same draws.
title: Random SNR, simulated
task: search
scenario: ../random-cell.yaml
sweep:
  stations.selfish.count: { from: 2, to: 27, step: 5 }
  seed: { from: 1, to: 100, step: 1 }

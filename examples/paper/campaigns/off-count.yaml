# Figure 4: stations come and go, and the window stays at W* of 12 stations.
title: Other sizes at one window, from the model
task: game
scenario: ../cell.yaml
sweep:
  stations.selfish.window: [231]
  stations.selfish.count: [2, 4, 8, 12, 16, 20, 24, 30, 40, 50]
plots:
  - { y: [rateEquilibriumThroughputMbps, optimumThroughputMbps] }

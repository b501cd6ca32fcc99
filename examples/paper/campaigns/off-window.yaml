# Figure 4: 12 stations at a window other than W*.
title: Around W*, from the model
task: game
scenario: ../cell.yaml
sweep:
  stations.selfish.window: { from: 100, to: 500, step: 50 }
plots:
  - { y: [rateEquilibriumThroughputMbps, optimumThroughputMbps] }

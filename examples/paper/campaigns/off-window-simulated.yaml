# Figure 4: 12 stations at a window other than W*.
title: Around W*, simulated
task: run
scenario: ../cell.yaml
sweep:
  stations.selfish.window: { from: 100, to: 500, step: 50 }

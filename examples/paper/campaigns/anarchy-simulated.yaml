# Figure 2: stations that choose their own rates, at the cell's fixed window.
title: Selfish rates at a fixed window, simulated
task: run
scenario: ../cell.yaml
sweep:
  stations.selfish.count: [2, 3, 5, 7, 12, 17, 22, 27, 35, 50]

# Figure 2: the joint game, and the rate equilibrium at the cell's fixed window.
title: Price of anarchy, from the model
task: game
scenario: ../cell.yaml
sweep:
  stations.selfish.count: [2, 3, 5, 7, 12, 17, 22, 27, 35, 50]

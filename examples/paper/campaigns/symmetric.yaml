# Table I and figure 3.
title: Like stations, from the model
task: game
scenario: ../cell.yaml
sweep:
  stations.selfish.count: { from: 2, to: 27, step: 5 }

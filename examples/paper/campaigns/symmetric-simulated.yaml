# Table I and figure 3, with the window found by Algorithm 1.
title: Like stations, simulated
task: search
scenario: ../cell.yaml
sweep:
  stations.selfish.count: { from: 2, to: 27, step: 5 }

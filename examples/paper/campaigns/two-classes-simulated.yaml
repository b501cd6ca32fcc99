# Table II and figure 5, with the window found by Algorithm 1.
title: Two classes, simulated
task: search
scenario: ../two-class-cell.yaml
sweep:
  stations.*.count: { from: 2, to: 12, step: 2 }

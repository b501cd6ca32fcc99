# Table II and figure 5.
title: Two classes, from the model
task: game
scenario: ../two-class-cell.yaml
sweep:
  stations.*.count: { from: 2, to: 12, step: 2 }

# yaml-language-server: $schema=../../schema/campaign.schema.json
# Every combination of two paths, with a range and chosen plots.
title: The best window grows with the cell
scenario: ../cell.yaml
sweep:
  stations.honest.count: [5, 20, 50]
  stations.honest.window: { from: 8, to: 1024, factor: 2 }
plots:
  - { x: stations.honest.window, y: throughputMbps, series: stations.honest.count, logX: true }
  - { x: stations.honest.window, y: collisionProbability, series: stations.honest.count, logX: true }

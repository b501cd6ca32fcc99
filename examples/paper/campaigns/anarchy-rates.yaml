# Figure 2: the best of these common rates is the optimum of the rate game at the cell's fixed window.
title: Throughput at a common rate, from the model
task: model
scenario: ../cell.yaml
sweep:
  stations.selfish.count: [2, 3, 5, 7, 12, 17, 22, 27, 35, 50]
  stations.selfish.rateMbps: { from: 7, to: 11, step: 0.04 }
plots:
  - { x: stations.selfish.rateMbps, y: throughputMbps, series: stations.selfish.count }

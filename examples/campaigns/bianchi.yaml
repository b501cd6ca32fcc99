# yaml-language-server: $schema=../../schema/campaign.schema.json
# Bianchi's figure for basic access. At 1 Mb/s, throughput in Mb/s is also its normalised value.
# Try: dcfsim campaign examples/campaigns/bianchi.yaml --out out/bianchi
title: Saturation throughput, by analysis and by simulation
task: compare
scenario: ../bianchi.yaml
sweep:
  stations.0.count: [3, 5, 7, 10, 15, 20, 25, 30, 40, 50]
  together:
    stations.0.window: [32, 32, 128]
    stations.0.maxStage: [3, 5, 3]
plots:
  - title: Saturation throughput
    x: stations.0.count
    y: [modelThroughputMbps, slottedThroughputMbps]
    series: stations.0.window
    xMin: 0
    yMin: 0.5
    yMax: 0.9
    yLabel: Normalised throughput
    difference: false

# yaml-language-server: $schema=../../schema/campaign.schema.json
# Simulation beside the Markov model, as the cell fills up.
# Try: dcfsim campaign examples/campaigns/stations.yaml --out out/stations
title: Throughput against the number of stations
task: compare
scenario: ../cell.yaml
sweep:
  stations.honest.count: [2, 5, 10, 20, 30, 50]
precision: 0.5%

# yaml-language-server: $schema=../../schema/campaign.schema.json
# Paths that move together: the cell keeps ten stations, and more and more of them cheat.
title: Cheating pays only while few do it
scenario:
  stations:
    - { name: cheaters, window: 8, maxStage: 1 }
    - { name: honest, window: 32 }
sweep:
  together:
    stations.cheaters.count: { from: 1, to: 9 }
    stations.honest.count: { from: 9, to: 1 }
plots:
  - x: stations.cheaters.count
    y: [groups.cheaters.stationThroughputMbps, groups.honest.stationThroughputMbps]
  - { x: stations.cheaters.count, y: throughputMbps }

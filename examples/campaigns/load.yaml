# yaml-language-server: $schema=../../schema/campaign.schema.json
# The delay from arrival to ACK against load, on a log axis. Near saturation, the size of the queue decides the delay.
title: Delay against offered load
scenario:
  stations:
    - { name: users, traffic: { kind: poisson, loadMbps: 1, queueFrames: 100 } }
sweep:
  stations.users.count: [5, 10]
  stations.users.traffic.loadMbps: { from: 0.5, to: 7, step: 0.5 }
plots:
  - { y: delayMs, series: stations.users.count, logY: true }
  - { y: queueLossProbability, series: stations.users.count }

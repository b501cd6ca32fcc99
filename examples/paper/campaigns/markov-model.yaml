# The paper's Markov model, which every other campaign rests on, against the simulator on a real PHY.
title: The Markov model and simulation on 802.11a
task: compare
scenario:
  phy: 802.11a
  durationS: 20
  replications: 10
  stations:
    - { name: honest, rateMbps: 54, payloadBytes: 1500 }
sweep:
  stations.honest.count: [2, 3, 5, 7, 10, 15, 20, 25, 30, 35, 40, 45, 50]

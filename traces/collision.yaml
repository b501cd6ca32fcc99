# Three stations with a small window, for four milliseconds.
phy: 802.11a
warmupS: 0
durationS: 0.004
replications: 1
stations:
  - { name: sta, count: 3, window: 4 }

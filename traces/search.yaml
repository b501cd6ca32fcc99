# Three stations search for their best window.
phy: continuous
mac: { maxAttempts: unlimited }
warmupS: 0
durationS: 1
replications: 1
stations:
  - { name: sta, count: 3, snrDb: 15, agents: [best-response] }

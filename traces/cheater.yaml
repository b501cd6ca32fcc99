# Three gtft stations, and one that takes a quarter of their window.
phy: 802.11a
warmupS: 0
durationS: 3
replications: 1
stations:
  - { name: honest, count: 3, window: 128, agents: [gtft] }
  - { name: cheater, window: 32 }

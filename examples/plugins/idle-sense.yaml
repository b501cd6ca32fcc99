# dcfsim run examples/plugins/idle-sense.yaml --plugin examples/plugins/idle-sense.mjs
warmupS: 5
stations:
  - count: 30
    agents: [{ kind: idle-sense, idleSlots: 4 }]

# yaml-language-server: $schema=../schema/scenario.schema.json
# Three ways to choose a rate, on a channel whose error rates follow from its SNR.
# Try: dcfsim run examples/rate-control.yaml, and again with --set mac.rtsCts=true
stations:
  - { name: arf, count: 4, snrDb: 20, agents: [arf] }
  - { name: aarf, count: 4, snrDb: 20, agents: [aarf] }
  - { name: selfish, count: 4, snrDb: 20, agents: [best-response] }

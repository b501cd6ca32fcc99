# yaml-language-server: $schema=../../schema/scenario.schema.json
# As cell.yaml, with each station's SNR drawn from the seed: a seed is the same cell in a game and in a search.
phy: continuous
mac: { timing: slotted, maxAttempts: unlimited }
durationS: 30
replications: 1
stations:
  - name: selfish
    count: 12
    snrDb: { uniform: [5, 25] }
    airtimeUs: 2000
    window: 32
    maxStage: 5
    agents: [best-response]

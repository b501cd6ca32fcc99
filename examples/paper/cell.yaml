# yaml-language-server: $schema=../../schema/scenario.schema.json
# The paper's cell: 64-QAM at 15 dB, with any rate from 1 to 100 Mb/s. The paper gives no frame length and
# no stage limit, so these are ours. Slotted timing is what its model assumes. The model and the game ignore agents.
phy: continuous
mac: { timing: slotted, maxAttempts: unlimited }
warmupS: 5
durationS: 60
replications: 10
stations:
  - name: selfish
    count: 12
    snrDb: 15
    airtimeUs: 2000
    window: 32
    maxStage: 5
    agents: [best-response]

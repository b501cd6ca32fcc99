# yaml-language-server: $schema=../../schema/scenario.schema.json
# As cell.yaml, with a weak and a strong class. The paper does not give their sizes; here they are equal.
phy: continuous
mac: { timing: slotted, maxAttempts: unlimited }
durationS: 60
replications: 10
stations:
  - { name: weak, count: 6, snrDb: 10, airtimeUs: 2000, window: 32, maxStage: 5, agents: [best-response] }
  - { name: strong, count: 6, snrDb: 20, airtimeUs: 2000, window: 32, maxStage: 5, agents: [best-response] }

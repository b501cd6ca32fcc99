# yaml-language-server: $schema=../schema/scenario.schema.json
# The paper's cell: twelve stations that choose their rates.
# Try: dcfsim game examples/selfish.yaml, and dcfsim search examples/selfish.yaml
phy: continuous
mac: { maxAttempts: unlimited }
stations:
  - name: player
    count: 12
    snrDb: 15
    airtimeUs: 2000
    maxStage: 5
    rateMbps: 1
    agents: [gtft, best-response]

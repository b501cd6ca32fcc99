# yaml-language-server: $schema=../schema/scenario.schema.json
# Ten saturated stations on 802.11a. Try: dcfsim compare examples/cell.yaml
phy: 802.11a
durationS: 10
replications: 5
stations:
  - name: honest
    count: 10
    window: 16
    maxStage: 6
    rateMbps: 54
    payloadBytes: 1500

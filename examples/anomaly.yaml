# yaml-language-server: $schema=../schema/scenario.schema.json
# One slow station holds back three fast ones, until they match its airtime.
# Try: dcfsim run examples/anomaly.yaml, and again with --set 'stations.fast.agents=[]'
phy: 802.11b
warmupS: 3
durationS: 60
stations:
  - name: slow
    rateMbps: 1
  - name: fast
    count: 3
    rateMbps: 11
    agents: [gtft]

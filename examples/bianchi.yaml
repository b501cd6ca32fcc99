# yaml-language-server: $schema=../schema/scenario.schema.json
# The setting of Bianchi's analysis of DCF: 1 Mb/s, so throughput in Mb/s is also its normalised value.
# Try: dcfsim model examples/bianchi.yaml --set stations.0.count=3
phy: fhss
mac:
  maxAttempts: unlimited
durationS: 1000
stations:
  - count: 2
    window: 32
    maxStage: 3

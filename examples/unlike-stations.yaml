# yaml-language-server: $schema=../schema/scenario.schema.json
# Groups that differ in window, rate, frame length and error rate.
# Try: dcfsim compare examples/unlike-stations.yaml
phy: 802.11a
stations:
  - name: near
    count: 5
  - name: far
    count: 3
    rateMbps: 12
    errorRate: 0.1
  - name: short-frames
    count: 2
    cwMin: 31
    cwMax: 1023
    payloadBytes: 200

# yaml-language-server: $schema=../schema/scenario.schema.json
# 802.11g with the short slot, and a receiver that sends every ACK at 6 Mb/s.
# Try: dcfsim run examples/custom-phy.yaml --set phy.slotUs=20
phy:
  base: 802.11g
  slotUs: 9
  ackRateMbps: 6
stations:
  - count: 10

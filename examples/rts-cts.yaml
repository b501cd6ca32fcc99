# yaml-language-server: $schema=../schema/scenario.schema.json
# A crowded cell with long frames, where RTS/CTS pays. Try: dcfsim compare examples/rts-cts.yaml
mac: { rtsCts: true }
stations:
  - count: 30
    rateMbps: 6

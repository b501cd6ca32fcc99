# yaml-language-server: $schema=../schema/scenario.schema.json
# An access point contends as one station, so all its downlink gets little more than one laptop's uplink.
# Try: dcfsim run examples/uplink-downlink.yaml, and again with --set stations.ap.window=4
stations:
  - { name: ap, at: [0, 0], to: laptops, rateMbps: 36 }
  - { name: laptops, count: 5, at: { kind: ring, radiusM: 10 }, to: ap, rateMbps: 36 }

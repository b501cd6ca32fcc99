# yaml-language-server: $schema=../schema/scenario.schema.json
# The receiver captures a near station's frame out of a collision, so the near ones get more.
# Try: dcfsim run examples/near-far.yaml --html near-far.html
stations:
  - { name: near, count: 2, rateMbps: 24, at: { kind: ring, radiusM: 2 } }
  - { name: far, count: 2, rateMbps: 24, at: { kind: ring, radiusM: 18 } }

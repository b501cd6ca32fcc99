# yaml-language-server: $schema=../schema/scenario.schema.json
# Both links could work at once, but their senders sense each other, and take turns.
# Try: dcfsim run examples/exposed-terminal.yaml, and again with --set radio.senseDbm=-75
stations:
  - { name: west-ap, at: [-5, 0], traffic: none }
  - { name: west, at: [0, 0], to: west-ap, rateMbps: 24 }
  - { name: east, at: [40, 0], to: east-ap, rateMbps: 24 }
  - { name: east-ap, at: [45, 0], traffic: none }

# yaml-language-server: $schema=../schema/scenario.schema.json
# Two stations 70 m apart do not sense each other, and collide at the receiver between them.
# Try: dcfsim run examples/hidden-terminal.yaml, and again with --set mac.rtsCts=true
stations:
  - { name: west, at: [-35, 0], rateMbps: 12 }
  - { name: east, at: [35, 0], rateMbps: 12 }

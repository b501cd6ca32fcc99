# yaml-language-server: $schema=../schema/scenario.schema.json
# Two stations that cannot hear each other.
# Try: dcfsim run examples/hidden.yaml, and again with --set mac.rtsCts=true
stations:
  - name: east
    rateMbps: 24
  - name: west
    rateMbps: 24
    hiddenFrom: [east]

# yaml-language-server: $schema=../schema/scenario.schema.json
# Nine generous stations answer one that takes a small window after 3 s. Try: dcfsim run examples/cheater.yaml
warmupS: 0
durationS: 10
stations:
  - name: honest
    count: 9
    window: 128
    agents: [gtft]
  - name: cheat
    window: 128
    agents: [{ kind: script, changes: [{ atS: 3, window: 32 }] }]

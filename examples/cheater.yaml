# yaml-language-server: $schema=../schema/scenario.schema.json
# Ten stations share the window that is best for the cell. After 3 s one takes a small one. The others answer in kind,
# and all end worse off, the cheater too. Try: dcfsim run examples/cheater.yaml
warmupS: 0
durationS: 60
stations:
  - name: honest
    count: 9
    window: 61
    agents: [gtft]
  - name: cheat
    window: 61
    agents: [{ kind: script, changes: [{ atS: 3, window: 8 }] }]

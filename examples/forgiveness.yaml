# yaml-language-server: $schema=../schema/scenario.schema.json
# A cheater joins at 5 s and leaves at 25 s, and the cell recovers. Try: dcfsim run examples/forgiveness.yaml
warmupS: 0
durationS: 40
stations:
  - name: honest
    count: 9
    window: 128
    agents: [{ kind: gtft, forgiveS: 10 }]
  - name: cheat
    window: 128
    agents: [skewed]
    joinS: 5
    leaveS: 25

# yaml-language-server: $schema=../schema/scenario.schema.json
# Six cells share one channel on a floor. Senders in the two middle cells defer to the most others, and get the least.
# Try: dcfsim run examples/floor.yaml --html floor.html
durationS: 5
stations:
  - { name: ap1, at: [0, 0], traffic: none }
  - { name: room1, count: 4, to: ap1, rateMbps: 24, at: { kind: disc, radiusM: 8, center: [0, 0] } }
  - { name: ap2, at: [40, 0], traffic: none }
  - { name: room2, count: 4, to: ap2, rateMbps: 24, at: { kind: disc, radiusM: 8, center: [40, 0] } }
  - { name: ap3, at: [80, 0], traffic: none }
  - { name: room3, count: 4, to: ap3, rateMbps: 24, at: { kind: disc, radiusM: 8, center: [80, 0] } }
  - { name: ap4, at: [0, 40], traffic: none }
  - { name: room4, count: 4, to: ap4, rateMbps: 24, at: { kind: disc, radiusM: 8, center: [0, 40] } }
  - { name: ap5, at: [40, 40], traffic: none }
  - { name: room5, count: 4, to: ap5, rateMbps: 24, at: { kind: disc, radiusM: 8, center: [40, 40] } }
  - { name: ap6, at: [80, 40], traffic: none }
  - { name: room6, count: 4, to: ap6, rateMbps: 24, at: { kind: disc, radiusM: 8, center: [80, 40] } }

# yaml-language-server: $schema=../schema/scenario.schema.json
# Three kinds of offered load beside a saturated station. Try: dcfsim run examples/traffic.yaml
durationS: 30
stations:
  - name: bulk
  - name: web
    count: 4
    traffic: { kind: poisson, loadMbps: 2 }
  - name: voice
    count: 4
    payloadBytes: 160
    traffic: { kind: constant, loadMbps: 0.064, queueFrames: 10 }
  - name: video
    count: 2
    traffic: { kind: on-off, loadMbps: 3, onS: 0.2, offS: 0.6, queueFrames: 100 }

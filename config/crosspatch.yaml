# yaml-language-server: $schema=crosspatch.schema.json
# One talkgroup across P25, TETRA, TETRAPOL and a console, all on loopback.
#   ./crosspatch serve config/crosspatch.yaml

http: 127.0.0.1:8080              # status page, /metrics, /healthz, /readyz, /api

patches:
  - name: fire-1
    legs:
      - name: county
        protocol: rtp
        codec: imbe-fec           # P25 frames with their channel coding
        listen: 127.0.0.1:40000
        peer: 127.0.0.1:40100     # where we send; only this host may send to us

      - name: city
        protocol: rtp
        codec: tetra
        listen: 127.0.0.1:40002
        peer: 127.0.0.1:40102

      - name: utility
        protocol: rtp
        codec: tetrapol
        listen: 127.0.0.1:40004
        peer: 127.0.0.1:40104

      - name: console
        protocol: rtp
        codec: pcmu               # keyed by voice detection
        listen: 127.0.0.1:40006
        peer: 127.0.0.1:40106
        priority: 5               # the dispatcher can interrupt

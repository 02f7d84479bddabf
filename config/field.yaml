# yaml-language-server: $schema=crosspatch.schema.json
# The settings that real networks tend to need. docs/floor.md and docs/playout.md explain them.

http: 127.0.0.1:8080

patches:
  - name: incident
    hang-time: 1s
    talk-timeout: 60s
    legs:
      - name: county
        protocol: rtp
        codec: imbe-fec
        listen: 127.0.0.1:40000
        peer: 127.0.0.1:40100
        level-control: true       # these radios arrive 24 dB low
        hold-back: 350ms          # a trunked network needs time to grant a channel
        rtcp: port

      - name: vehicle             # behind NAT, on a mobile link that stalls
        protocol: rtp
        codec: tetrapol-fec
        codec-options: {band: vhf, scrambling: 118}
        listen: 127.0.0.1:40002
        allow: [127.0.0.0/8]
        latch: true
        rtcp: mux                 # its reports keep the path open
        playout-delay: 120ms
        end-timeout: 1500ms

      - name: console
        protocol: rtp
        codec: pcma
        listen: 127.0.0.1:40004
        peer: localhost:40104
        keying: packets           # it sends only while its key is down
        gain: -3dB
        priority: 5

      - name: logger
        protocol: rtp
        codec: l16
        listen: 127.0.0.1:40006
        peer: 127.0.0.1:40106
        listen-only: true

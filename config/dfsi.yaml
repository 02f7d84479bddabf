# yaml-language-server: $schema=crosspatch.schema.json
# A P25 base station, patched to a console that speaks G.711. See docs/dfsi.md.

http: 127.0.0.1:8080

patches:
  - name: county
    legs:
      - name: station
        protocol: dfsi
        peer: 127.0.0.1:50006     # the station's control port
        listen: 127.0.0.1:50010   # both of our ports are fixed here, for a firewall
        voice-port: 50012
        nac: 0x293
        talkgroup: 4321
        fallback-id: 1000         # what radios show when the console talks

      - name: console
        protocol: rtp
        codec: pcmu
        listen: 127.0.0.1:40000
        peer: 127.0.0.1:40100

# yaml-language-server: $schema=crosspatch.schema.json
# The three ways to join an MMDVM P25 network. See docs/mmdvm-p25.md.

http: 127.0.0.1:8080

patches:
  - name: p25
    legs:
      - name: upstream            # a client of someone's reflector
        protocol: mmdvm-p25
        peer: 127.0.0.1:41000
        callsign: N0CALL
        talkgroup: 10200

      - name: reflector           # a reflector that P25Gateways link to
        protocol: mmdvm-p25
        listen: 127.0.0.1:41001
        allow: [127.0.0.0/8]
        talkgroup: 10200

      - name: hotspot             # in P25Gateway's place, next to an MMDVMHost
        protocol: mmdvm-p25
        hotspot: true
        listen: 127.0.0.1:42020   # MMDVMHost's gateway address and port
        peer: 127.0.0.1:32010     # its local port
        callsign: N0CALL
        talkgroup: 10200

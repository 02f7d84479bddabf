# yaml-language-server: $schema=crosspatch.schema.json
# An AllStarLink node, patched to a P25 reflector. See docs/usrp.md.

http: 127.0.0.1:8080

patches:
  - name: bridge
    legs:
      - name: allstar             # in rpt.conf: rxchannel = USRP/127.0.0.1:34001:32001
        protocol: usrp
        listen: 127.0.0.1:34001
        peer: 127.0.0.1:32001
        callsign: N0CALL          # sent for talkers who have none

      - name: reflector
        protocol: mmdvm-p25
        peer: 127.0.0.1:41000
        callsign: N0CALL
        talkgroup: 10200
        fallback-id: 1234567      # the P25 ID of analogue talkers

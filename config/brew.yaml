# yaml-language-server: $schema=crosspatch.schema.json
# A TETRA talkgroup of a core, and base stations of our own, patched to a P25 reflector. See docs/brew.md.

http: 127.0.0.1:8080

patches:
  - name: tetra
    legs:
      - name: core                # a client; it uses TLS unless the core is on loopback
        protocol: brew
        peer: 127.0.0.1:8091
        issi: 1234567
        talkgroup: 4321
        # username: 123456700
        # password: {env: BREW_PASSWORD}
        # trust: core-ca.pem

      - name: stations            # a server
        protocol: brew
        listen: 127.0.0.1:8092
        talkgroup: 4321
        allow: [127.0.0.0/8]
        # users:
        #   - {name: 765432100, password: {file: station.password}}
        # server-tls: {certificate: fullchain.pem, key: privkey.pem}

      - name: reflector
        protocol: mmdvm-p25
        peer: 127.0.0.1:41000
        callsign: N0CALL
        talkgroup: 10200

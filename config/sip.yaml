# Telephones on three talkgroups: dialled directly, through a PBX, and by a standing call. See docs/sip.md.
# Everything is on loopback; put in your own addresses.

http: 127.0.0.1:8080

sip:
  listen: 127.0.0.1:5060          # UDP and TCP; audio uses the same host
  allow: [127.0.0.0/8]            # these hosts call without a password
  rtp-ports: 16384-32767          # two for each call
  # users:                        # these call from any host, with digest authentication
  #   - {name: dispatcher, password: {env: DISPATCHER_PASSWORD}}
  # advertise: 203.0.113.7        # behind a NAT: the outside address ...
  # local-networks: [10.0.0.0/8]  # ... which these hosts are not told
  # tls:
  #   listen: 127.0.0.1:5061
  #   certificate: gateway.pem
  #   key: gateway.key

patches:
  - name: fire-1
    legs:
      - {name: county, protocol: rtp, codec: imbe-fec, listen: 127.0.0.1:40000, peer: 127.0.0.1:40100}
      - name: phones
        protocol: sip
        extension: "7001"         # callers who dial it join the patch, and are heard when they speak
        caller-ids:               # what radios show for each caller
          "201": 9000201
          "+15555550123": 9000001

  - name: ambulance
    legs:
      - {name: city, protocol: rtp, codec: tetra, listen: 127.0.0.1:40002, peer: 127.0.0.1:40102}
      - name: pbx
        protocol: sip
        register: sip:7002@127.0.0.1:5070
        # password: {file: pbx.password}
        keying: dtmf              # * to talk, # to stop
        # pin: {env: AMBULANCE_PIN}

  - name: command
    legs:
      - {name: county, protocol: rtp, codec: imbe-fec, listen: 127.0.0.1:40004, peer: 127.0.0.1:40104}
      - name: conference
        protocol: sip
        dial: sip:8000@127.0.0.1:5070;transport=tcp
        codecs: [pcma, pcmu]

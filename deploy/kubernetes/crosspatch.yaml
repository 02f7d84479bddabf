# One configuration for all the shards; each runs only its own patches.
# The addresses are examples: 192.0.2.128/25 for the pods, .20 for the PBX, and .21 for a radio network.

http: 0.0.0.0:8080
http-token: {file: /run/secrets/crosspatch/http-token}
http-read-token: {file: /run/secrets/crosspatch/http-read-token}
drain-time: 30s                   # less than terminationGracePeriodSeconds
media-threads: 2                  # as many as the processors that a pod requests
log-format: json

sip:
  listen: 0.0.0.0:5060
  allow: [192.0.2.128/25, 192.0.2.20/32]   # the proxies, and the PBX for the rest of each call

patches:
  - name: fire-1
    shard: 0                      # its peer sends to crosspatch-0, so it must never move
    legs:
      - {name: county, protocol: rtp, codec: imbe-fec, listen: "0.0.0.0:40000", peer: "192.0.2.21:40100"}
      - {name: phones, protocol: sip, extension: "7001"}

  - name: ambulance-1
    shard: 1
    legs:
      - {name: city, protocol: rtp, codec: tetra, listen: "0.0.0.0:40002", peer: "192.0.2.21:40102"}
      - {name: phones, protocol: sip, extension: "7002"}

  - name: utility-1               # the gateway calls the reflector, so any shard will do
    legs:
      - {name: reflector, protocol: mmdvm-p25, peer: "192.0.2.21:41000", callsign: N0CALL, talkgroup: 10200}
      - {name: phones, protocol: sip, extension: "7003"}

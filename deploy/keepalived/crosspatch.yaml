# /etc/crosspatch/crosspatch.yaml, the same on both nodes.
# Every leg listens on the shared address, so only the node that holds it can hear or be heard.

http: 127.0.0.1:8080              # keepalived asks /healthz here

patches:
  - name: fire-1
    legs:
      - name: county
        protocol: rtp
        codec: imbe-fec
        listen: 192.0.2.10:40000
        peer: 192.0.2.20:40100

      - name: console
        protocol: rtp
        codec: pcmu
        listen: 192.0.2.10:40002
        peer: 192.0.2.21:40102

# The gateway of ../compose.yaml. After a change: docker compose kill -s HUP crosspatch

http: 127.0.0.1:8080
http-token: {file: /run/secrets/http-token}
http-read-token: {file: /run/secrets/http-read-token}
drain-time: 30s                   # less than stop_grace_period
records: {folder: /var/lib/crosspatch/records}

patches:
  - name: fire-1
    legs:
      - name: county
        protocol: rtp
        codec: imbe-fec
        listen: 127.0.0.1:40000
        peer: 127.0.0.1:40100

      - name: city
        protocol: rtp
        codec: tetra
        listen: 127.0.0.1:40002
        peer: 127.0.0.1:40102

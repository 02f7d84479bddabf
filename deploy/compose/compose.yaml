# The gateway with Prometheus and Grafana. docs/deploy.md shows how to make the secrets and start it.
#
# All three are on the host's network and listen on loopback. Published ports would hide each sender's address behind
# the engine's NAT, and the gateway tells its peers from strangers by that address.
x-service: &service
  network_mode: host
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  crosspatch:
    <<: *service
    image: crosspatch:0.1.0
    build: ../..
    read_only: true
    tmpfs: ["/tmp:exec"] # Netty and JNA unpack their native libraries here.
    stop_grace_period: 45s
    secrets: [http-token, http-read-token]
    volumes:
      - ./gateway:/etc/crosspatch:ro # The folder, so that a reload sees a file that an editor has replaced.
      - records:/var/lib/crosspatch

  prometheus:
    <<: *service
    image: prom/prometheus:v3.5.0
    read_only: true
    command:
      - --config.file=/etc/prometheus/prometheus.yml
      - --storage.tsdb.path=/prometheus
      - --web.listen-address=127.0.0.1:9090
    secrets: [http-read-token]
    volumes:
      - ./prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ../prometheus/alerts.yml:/etc/prometheus/alerts.yml:ro
      - prometheus:/prometheus

  grafana:
    <<: *service
    image: grafana/grafana:12.1.0
    environment:
      GF_SERVER_HTTP_ADDR: 127.0.0.1
      GF_SECURITY_ADMIN_PASSWORD__FILE: /run/secrets/grafana-password
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/crosspatch.json
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
    secrets: [grafana-password]
    volumes:
      - ./grafana-datasource.yml:/etc/grafana/provisioning/datasources/crosspatch.yml:ro
      - ./grafana-dashboards.yml:/etc/grafana/provisioning/dashboards/crosspatch.yml:ro
      - ../grafana:/etc/grafana/dashboards:ro
      - grafana:/var/lib/grafana

secrets:
  http-token: {file: secrets/http-token}
  http-read-token: {file: secrets/http-read-token}
  grafana-password: {file: secrets/grafana-password}

volumes:
  records:
  prometheus:
  grafana:

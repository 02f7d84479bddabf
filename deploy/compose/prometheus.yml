global:
  scrape_interval: 5s
  evaluation_interval: 5s

rule_files: [/etc/prometheus/alerts.yml]

scrape_configs:
  - job_name: crosspatch
    authorization:
      credentials_file: /run/secrets/http-read-token
    static_configs:
      - targets: ["127.0.0.1:8080"]

apiVersion: 1
providers:
  - name: Crosspatch
    type: file
    options:
      path: /etc/grafana/dashboards

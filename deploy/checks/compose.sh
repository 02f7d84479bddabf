#!/usr/bin/env bash
# Has Compose validate its file. Then runs the gateway and Prometheus directly, with the files, secrets and arguments
# that the file gives them.
set -euo pipefail
# shellcheck source=sandbox.sh
source "$(dirname "$0")/sandbox.sh"
need docker-compose prometheus jq curl openssl ss
enter_sandbox 200
cd /opt/crosspatch/deploy/compose

# As in docs/deploy.md.
mkdir -m 700 secrets
for name in http-token http-read-token grafana-password; do openssl rand -hex 24 >secrets/$name; done

docker-compose config | yaml_to_json >"$work/compose.json"
passed "Compose accepts compose.yaml"

# A file that is missing stops the check here.
jq -r '(.services[].volumes[] | split(":") | select(.[0] | startswith("/")) | "\(.[0]) \(.[1])"),
    (.secrets | to_entries[] | "\(.value.file) /run/secrets/\(.key)")' "$work/compose.json" |
  while read -r source target; do
    mkdir -p "$(dirname "$target")"
    cp -rT "$source" "$target"
  done

ask_prometheus() {
  curl --fail --silent --noproxy '*' "http://127.0.0.1:9090/api/v1/$1" | jq -e "$2"
}

crosspatch serve /etc/crosspatch/crosspatch.yaml >"$work/gateway.log" 2>&1 &
mapfile -t arguments < <(jq -r '.services.prometheus.command[]' "$work/compose.json" | sed "s|=/prometheus|=$work/tsdb|")
prometheus "${arguments[@]}" >"$work/prometheus.log" 2>&1 &
await "Prometheus has the gateway's metrics" ask_prometheus 'query?query=crosspatch_build_info' '.data.result[0]'
await "Prometheus evaluates the alerts" ask_prometheus rules '[.data.groups[].rules[].health] | unique == ["ok"]'
passed "Prometheus scrapes the gateway with its token, and evaluates the alerts"

exposed=$(ss -Hltun | awk '$5 !~ /127\.0\.0\.1/')
[[ -z $exposed ]] || fail "these ports are not on loopback: $exposed"
passed "every port is on loopback"

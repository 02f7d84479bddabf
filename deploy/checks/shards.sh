#!/usr/bin/env bash
# Runs the pods of deploy/kubernetes as hosts, with the commands and settings of the manifests: two shards behind
# Kamailio. sipp calls every extension, and each call must be answered and put on the air by its own shard alone.
set -euo pipefail
# shellcheck source=sandbox.sh
source "$(dirname "$0")/sandbox.sh"
need kubectl kamailio sipp dumpcap tshark jq curl openssl setpriv ss
enter_sandbox 300
cd "$work"

example=$repo/deploy/kubernetes
proxy=192.0.2.140
shard_address=(192.0.2.130 192.0.2.131)
calls_each=3

kubectl kustomize "$example" >manifests.yaml
"$repo/deploy/checks/manifests.py" <manifests.yaml
yaml_to_json <manifests.yaml | jq -s . >manifests.json

# Does for a container what Kubernetes would: container NAME VARIABLE=VALUE... fills the array $command.
container() {
  mapfile -t command < <(jq -r --arg name "$1" '
    ([.[] | select(.metadata.name == "crosspatch-settings").data] + ($ARGS.positional | map(split("=") | {(.[0]): .[1]}))
      | add) as $env
    | ($env | to_entries[] | "\(.key)=\(.value)"),
      (.[].spec.template.spec | (.containers[]?, .initContainers[]?) | select(.name == $name).command[]
        | gsub("\\$\\((?<variable>\\w+)\\)"; $env[.variable]))' manifests.json --args "${@:2}")
  command=(setpriv --reuid 10001 --regid 10001 --clear-groups env "${command[@]}")
}

mount_volumes() {
  local name
  install -D -m 0644 -t /etc/crosspatch "$example/crosspatch.yaml"
  install -d -m 0755 /etc/kamailio /run/secrets/crosspatch
  install -m 0644 -t /etc/kamailio "$example"/{kamailio.cfg,shard-table.sh}
  install -d -o 10001 /run/kamailio
  for name in http-token http-read-token; do openssl rand -hex 24 >/run/secrets/crosspatch/$name; done
  chmod 755 "$work"
}

start_pods() {
  local shard
  cp /etc/hosts hosts
  mount --bind hosts /etc/hosts
  for shard in 0 1; do
    add_host shard-$shard "${shard_address[shard]}"
    echo "${shard_address[shard]} crosspatch-$shard.crosspatch" >>hosts
    container gateway POD_NAME=crosspatch-$shard
    start shard-$shard gateway-$shard "${command[@]}"
  done
  add_host proxy $proxy
  container table
  on proxy "${command[@]}"
  container kamailio POD_IP=$proxy
  start proxy kamailio "${command[@]}"

  await "the proxy passes its probe" on proxy bash -c ": </dev/tcp/$proxy/5060"
  for shard in 0 1; do await "shard $shard is ready" is_ready shard-$shard; done
}

# call FROM_HOST TO_ADDRESS EXTENSION SIPP_OPTION...: the messages go to the file "messages".
call() {
  rm -f messages
  on "$1" sipp "$2" -s "$3" -i "$(on "$1" hostname -I | cut -d' ' -f1)" -nostdin -timeout 60s -timeout_error \
    -trace_msg -message_file messages "${@:4}" >>sipp.log 2>&1
}

# expect_refusal WHAT ANSWER FROM_HOST TO_ADDRESS EXTENSION
expect_refusal() {
  ! call "${@:3}" -sn uac -m 1 -max_invite_retrans 2 || fail "$1 got in"
  local answer
  answer=$(sed -En 's|^SIP/2.0 ([2-6][0-9][0-9]).*|\1|p' messages | sort -u)
  [[ ${answer:-nothing} == "$2" ]] || fail "$1 was answered with ${answer:-nothing}, not $2"
  passed "$1 is answered with $2"
}

# check_extension EXTENSION SHARD
check_extension() {
  local own=${shard_address[$2]} answerers senders
  rm -f radio.pcap
  # P25 reflector polls are 11 bytes, and are sent with or without speech.
  capture radio 'udp and greater 54'
  local capture_pid=$!
  call pbx $proxy "$1" -sn uac_pcap -m $calls_each || fail "calls to $1 failed"
  stop $capture_pid

  answerers=$(sed -En 's/^c=IN IP4 ([0-9.]+).*/\1/p' messages | grep -vx 192.0.2.20 | sort -u)
  [[ $answerers == "$own" ]] || fail "calls to $1 were answered by '$answerers', not $own"
  senders=$(tshark -r radio.pcap -T fields -e ip.src 2>>tshark.log | sort | uniq -c)
  [[ $senders =~ ^\ *([0-9]{2,})\ $own$ ]] || fail "the speech of calls to $1 came from '$senders', not $own"
  passed "$calls_each calls to $1 reached shard $2, which alone sent their speech on (${BASH_REMATCH[1]} packets)"
  expect_refusal "a call to $1 at the other shard" 404 pbx "${shard_address[1 - $2]}" "$1"
}

add_host pbx 192.0.2.20
add_host radio 192.0.2.21
add_host stranger 192.0.2.30
# sipp's scenario looks for its speech here.
ln -s /usr/share/sip-tester pcap
mount_volumes
start_pods

crosspatch check /etc/crosspatch/crosspatch.yaml --shards 2 >patches
[[ $(cut -f2 patches | sort -u | xargs) == "0 1" ]] || fail "the example leaves a shard without patches"
while read -r -u 3 _ shard extension; do check_extension "$extension" "$shard"; done 3<patches
expect_refusal "a call to an unknown extension" 404 pbx $proxy 7999
expect_refusal "a stranger's call" nothing stranger $proxy 7001

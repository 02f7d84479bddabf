#!/usr/bin/env bash
# Runs deploy/keepalived on two nodes, and breaks the active one in three ways during a transmission.
# Each time, the listener must hear the other node within the limit, and never the broken one again.
set -euo pipefail
# shellcheck source=sandbox.sh
source "$(dirname "$0")/sandbox.sh"
need keepalived curl dumpcap tshark sox
enter_sandbox 400

example=$repo/deploy/keepalived
shared=192.0.2.10
declare -A gateway_pid

start_gateway() {
  start "$1" "gateway-$1" crosspatch serve "$example/crosspatch.yaml"
  gateway_pid[$1]=$!
}

boot() {
  ip link set dev "$1" up
  on "$1" sysctl -q -p "$example/sysctl.conf"
  start_gateway "$1"
  rm -f "$work/$1"-*.pid
  start "$1" "keepalived-$1" keepalived --dont-fork --log-console --no-syslog --vrrp \
    --use-file "$example/keepalived.conf" --pid "$work/$1-main.pid" --vrrp_pid "$work/$1-vrrp.pid"
}

has_address() {
  [[ -n $(ip -n "$1" address show to $shared) ]]
}

is_in_state() {
  [[ $(grep -o 'Entering [A-Z]* STATE' "$work/keepalived-$1.log" | tail -1) == *$2* ]]
}

has_settled() {
  active=node-a standby=node-b
  if has_address node-b; then active=node-b standby=node-a; fi
  is_in_state $active MASTER && is_in_state $standby BACKUP && is_ready $active && is_ready $standby
}

kill_gateway() {
  kill -KILL "${gateway_pid[$1]}"
}

# The cable goes first, so that nothing on the node can say goodbye.
kill_node() {
  local pids
  mapfile -t pids < <(ip netns pids "$1")
  ip link set dev "$1" down
  kill -KILL "${pids[@]}" 2>/dev/null || true # A health check may have ended by itself.
  ip -n "$1" address flush to $shared
}

freeze_gateway() {
  kill -STOP "${gateway_pid[$1]}"
}

# It wakes in the middle of the transmission, with speech to send.
thaw_gateway() {
  kill -CONT "${gateway_pid[$1]}"
}

mac_of() {
  on "$1" cat /sys/class/net/eth0/address
}

is_heard() {
  (($(stat -c %s "$work/listener.pcap") > 10000))
}

# Prints the milliseconds between the last sound from one node and the first from the other, or what was wrong.
measure_gap() {
  tshark -r "$work/listener.pcap" -d udp.port==40102,rtp -T fields -e frame.time_relative -e eth.src -e rtp.payload \
    2>>"$work/tshark.log" |
    awk -v old="$(mac_of "$1")" -v new="$(mac_of "$2")" '
      # A mu-law sample whose high digit is one of these is louder than -24 dBFS.
      { is_sound = $3 ~ /^(..)*[0-38-b]/ }
      $2 == new { has_moved = 1 }
      $2 == old && has_moved { both = 1 }
      $2 == old && is_sound { last = $1; before++ }
      $2 == new && is_sound && !after++ { first = $1 }
      END {
        if (both) print "both nodes were heard"
        else if (before < 25 || after < 50) print before + 0 " packets of sound came before, and " after + 0 " after"
        else printf "%d\n", (first - last) * 1000
      }'
}

# trial NAME LIMIT_MS BREAK MEND
trial() {
  local capture_pid talker_pid gap
  await "one node is active and the other stands by" has_settled
  rm -f "$work/listener.pcap"
  capture listener 'udp dst port 40102'
  capture_pid=$!
  start talker talker crosspatch play "$work/buzz.imbe-fec" $shared:40000
  talker_pid=$!
  await "the transmission is heard" is_heard
  # Breaks at any point between two health checks.
  sleep "0.$((RANDOM % 10))$((RANDOM % 10))"

  "$3" "$active"
  await "the standby has taken over" has_address "$standby"
  "$4" "$active"
  await "the transmission has ended" has_ended $talker_pid
  await "the broken node is back" has_settled_on "$standby"
  stop $capture_pid

  gap=$(measure_gap "$standby" "$active")
  [[ $gap =~ ^[0-9]+$ ]] || fail "$1: $gap"
  ((gap <= $2)) || fail "$1: audio was back only after $gap ms"
  passed "$1: audio was back after $gap ms, and never came from both nodes"
}

has_settled_on() {
  has_address "$1" && has_settled
}

add_host node-a 192.0.2.11
add_host node-b 192.0.2.12
add_host talker 192.0.2.20
add_host listener 192.0.2.21
boot node-a
boot node-b
# Speech has pauses, which would count towards the gap.
sox -n -r 8000 -b 16 "$work/buzz.wav" synth 15 sawtooth 150 gain -12
crosspatch convert "$work/buzz.wav" "$work/buzz.imbe-fec"

trial "gateway killed" 2000 kill_gateway start_gateway
trial "node killed" 2000 kill_node boot
# Only the health check's time-out finds this one, which takes three seconds longer.
trial "gateway frozen" 5000 freeze_gateway thaw_gateway

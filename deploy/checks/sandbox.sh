# shellcheck shell=bash
# Gives a check a machine of its own, so that the files in deploy/ run unchanged, with their real paths and addresses.

# shellcheck source=common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# enter_namespaces SECONDS [--net]: starts the script again in new process and mount namespaces. The kernel removes
# them, with all that runs in them, when the script ends or its time is up.
enter_namespaces() {
  if [[ -z ${CROSSPATCH_IN_NAMESPACES:-} ]]; then
    ((EUID == 0)) || fail "only root can make namespaces; use sudo"
    need unshare ip
    CROSSPATCH_IN_NAMESPACES=true exec unshare --pid --mount "${@:2}" --fork --kill-child --mount-proc \
      timeout --foreground --verbose --kill-after 5 "$1" "$BASH" "$0"
  fi
}

# enter_sandbox SECONDS: the same, with a network that no packet can leave, and the archive in /opt/crosspatch.
enter_sandbox() {
  enter_namespaces "$1" --net
  mount -t tmpfs tmpfs /run
  TMPDIR=/run make_work_folder
  shadow /etc /opt /var
  ip link set lo up
  ip link add switch up type bridge

  unpack_archive /opt/crosspatch
  PATH=/opt/crosspatch/bin:$PATH
  # The JVM names a file in /tmp after its process ID, which a JVM outside may have too.
  export JAVA_OPTS=-XX:-UsePerfData
}

# From now on, changes to these folders stay in memory.
shadow() {
  local folder layers
  for folder; do
    layers=/run/shadow$folder
    mkdir -p "$layers"/{upper,work}
    mount -t overlay overlay -o "lowerdir=$folder,upperdir=$layers/upper,workdir=$layers/work" "$folder"
  done
}

# add_host NAME ADDRESS: a network namespace whose eth0 is on the sandbox's one switch.
add_host() {
  ip netns add "$1"
  ip link add dev "$1" up master switch type veth peer name eth0 netns "$1"
  ip -n "$1" address add "$2/24" dev eth0
  ip -n "$1" link set eth0 up
  ip -n "$1" link set lo up
}

# on HOST COMMAND...
on() {
  ip netns exec "$@"
}

# start HOST NAME COMMAND...: runs it in the background, with its output in NAME.log and its process ID in $!.
start() {
  ip netns exec "$1" "${@:3}" >>"$work/$2.log" 2>&1 </dev/null &
  disown
}

# capture HOST FILTER: writes the packets that match to HOST.pcap.
capture() {
  start "$1" "capture-$1" dumpcap -q -i eth0 -f "$2" -w "$work/$1.pcap"
  await "the capture runs on $1" test -s "$work/$1.pcap"
}

has_ended() {
  ! kill -0 "$1" 2>/dev/null
}

# stop PID
stop() {
  kill "$1"
  await "process $1 has ended" has_ended "$1"
}

# is_ready [HOST]
is_ready() {
  ${1:+on "$1"} curl --fail --silent --noproxy '*' --max-time 2 http://127.0.0.1:8080/readyz
}

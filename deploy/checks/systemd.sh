#!/usr/bin/env bash
# Has systemd judge the unit. Then runs the unit's commands as its user, with only its folders writable, and checks
# that the gateway asks the kernel for nothing that the unit forbids.
set -euo pipefail
# shellcheck source=sandbox.sh
source "$(dirname "$0")/sandbox.sh"
need systemd-analyze systemd-sysusers strace setpriv curl
enter_sandbox 300

unit=/opt/crosspatch/deploy/systemd/crosspatch.service
config=/etc/crosspatch/crosspatch.yaml

setting() {
  sed -n "s/^$1=//p" $unit
}

# A group may name further groups.
system_calls_of() {
  local name
  for name in $(systemd-analyze syscall-filter "$1" | sed -En 's/^ +([@a-z][^ ]*)$/\1/p'); do
    if [[ $name == @* ]]; then system_calls_of "$name"; else echo "$name"; fi
  done
}

# Stricter than the unit: here /tmp is read-only too.
confine() {
  local writable folder
  for writable in "/var/lib/$(setting StateDirectory)" "/var/cache/$(setting CacheDirectory)"; do
    install -d -o "$user" "$writable"
    mount --bind "$writable" "$writable"
  done
  mount --rbind /tmp /tmp
  for folder in /tmp /etc /opt /var; do mount -o remount,bind,ro $folder; done
}

has_reloaded() {
  grep -q Reloaded "$work/gateway.log"
}

complaints=$(systemd-analyze verify $unit 2>&1) || fail "systemd-analyze verify: $complaints"
[[ $complaints != *crosspatch* ]] || fail "systemd-analyze verify: $complaints"
systemd-analyze security --offline=true --threshold=20 $unit >"$work/security.log" || fail "the unit is too exposed"
passed "systemd-analyze accepts the unit, with exposure $(grep -Eo '[0-9]\.[0-9] [A-Z]+' "$work/security.log" | tail -1)"

user=$(setting User)
systemd-sysusers /opt/crosspatch/deploy/systemd/sysusers.conf 2>"$work/sysusers.log"
install -D -m 0644 /opt/crosspatch/config/crosspatch.yaml $config
# AMR loads JNA, and a peer's name uses the resolver.
echo '      - {name: amr, protocol: rtp, codec: amr, listen: "127.0.0.1:40020", peer: "localhost:40120"}' >>$config
confine

as_service=(setpriv --reuid "$user" --regid "$user" --clear-groups --no-new-privs --bounding-set -all
  env -i -C "$(setting WorkingDirectory)" PATH=/usr/local/bin:/usr/bin "$(setting Environment | tr -d '"')")
read -ra command < <(setting ExecStart)
strace -D -f -qq -e verbose=none -o "$work/calls" "${as_service[@]}" "${command[@]}" >"$work/gateway.log" 2>&1 &
gateway=$!
await "the gateway is ready" is_ready
for library in netty_transport_native_epoll jna libopencore-amrnb; do
  grep -q "r-xp.*$library" /proc/$gateway/maps || fail "the gateway did not load $library"
done

setting ExecReload | while read -r line; do
  "${as_service[@]}" MAINPID=$gateway sh -c "$line" >>"$work/reload.log" 2>&1 || fail "$line"
done
await "the gateway has reloaded" has_reloaded
kill $gateway
wait $gateway || fail "the gateway exited with status $? on SIGTERM"
passed "the unit's commands start, reload and stop the gateway, with its native libraries"

sed -n '\|execve("/opt/crosspatch|,$p' "$work/calls" >"$work/own-calls"
used=$(sed -En 's/^[0-9]+ +([a-z_0-9]+)\(.*/\1/p' "$work/own-calls" | sort -u)
families=$(sed -En 's/.* socket(pair)?\((AF_[A-Z0-9]+).*/\2/p' "$work/own-calls" | sort -u)
[[ $used == *epoll_ctl* && $families == *AF_INET* ]] || fail "strace did not follow the gateway"
allowed=$(system_calls_of "$(setting SystemCallFilter)" && setting RestrictAddressFamilies | tr ' ' '\n')
forbidden=$(grep -vxF "$allowed" <<<"$used"$'\n'"$families" || true)
[[ -z $forbidden ]] || fail "the unit forbids what the gateway uses: $forbidden"
passed "the unit allows all $(wc -l <<<"$used") system calls and $(wc -l <<<"$families") address families that were used"

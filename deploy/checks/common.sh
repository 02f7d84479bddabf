# shellcheck shell=bash
# What the checks share. Each keeps its logs in $work, and shows them if it fails.

repo=$(CDPATH='' cd -- "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

passed() {
  echo "ok: $*"
}

need() {
  local program
  for program; do
    command -v "$program" >/dev/null || fail "$program is not installed; .ci/packages lists what the checks need"
  done
}

# await WHAT COMMAND...: tries the command until it succeeds, for a minute at most.
await() {
  local deadline=$((SECONDS + 60))
  until "${@:2}" >/dev/null 2>&1; do
    ((SECONDS < deadline)) || fail "gave up waiting until $1"
    sleep 0.2
  done
}

make_work_folder() {
  work=$(mktemp -d)
  trap remove_work_folder EXIT
}

remove_work_folder() {
  local status=$?
  if ((status != 0)); then find "$work" -maxdepth 1 -name '*.log' -exec tail -vn 25 {} + >&2; fi
  rm -rf --one-file-system "$work"
}

# unpack_archive FOLDER
unpack_archive() {
  local archives=("$repo"/target/crosspatch-*.tar.gz)
  [[ -f ${archives[-1]} ]] || fail "there is no distribution archive; run 'mvn package' first"
  mkdir -p "$1"
  tar -xzf "${archives[-1]}" -C "$1" --strip-components=1
}

yaml_to_json() {
  /usr/bin/python3 -c 'import json, sys, yaml; json.dump(list(yaml.safe_load_all(sys.stdin)), sys.stdout)' | jq '.[]'
}

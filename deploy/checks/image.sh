#!/usr/bin/env bash
# Follows the Dockerfile without a container engine. The build stage uses this machine's Maven; the last stage is a
# minimal Debian in a folder. Then runs the image's command and health check there, as its user, read-only.
set -euo pipefail
# shellcheck source=sandbox.sh
source "$(dirname "$0")/sandbox.sh"
need mmdebstrap mvn jq chroot
# The stages download packages, so this check keeps the machine's network until the image is made.
enter_namespaces 1200
make_work_folder

context=$work/context build=$work/build image=/mnt
environment=(PATH=/usr/sbin:/usr/bin) user=0 directory=/ stage='' network=()

in_image() {
  "${network[@]}" chroot --userspec="$user" "$image" env -i -C "$directory" "${environment[@]}" "$@"
}

# Takes its packages from where this machine does.
make_debian() {
  local mirror
  # shellcheck disable=SC2016 # The field is apt's.
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' 'Identifier: Packages' | sed -n 1p)
  mount -t tmpfs -o mode=0755 tmpfs "$image"
  mmdebstrap --quiet --variant=apt --include=ca-certificates bookworm "$image" "$mirror"
  cp /etc/hosts "$image/etc/hosts"
  # What makes the image slim, and has broken the installation of Java before.
  rm -rf "$image"/usr/share/{doc,man}/*
  echo 'path-exclude /usr/share/man/*' >"$image/etc/dpkg/dpkg.cfg.d/slim"
  mount -t proc proc "$image/proc"
}

# follow INSTRUCTION ARGUMENTS
follow() {
  local words
  read -ra words <<<"$2"
  case "$stage $1 $2" in
    *' FROM maven:'*) stage=build directory=/ ;;
    *' FROM debian:12-slim') stage=image directory=/; make_debian ;;
    *' WORKDIR '*) directory=$2; mkdir -p "${!stage}$2" ;;
    'build COPY . .') cp -rT "$context" "$build$directory" ;;
    'build RUN '*) env -C "$build$directory" sh -c "$2" ;;
    'image RUN '*) in_image sh -c "$2" ;;
    'image COPY --from=build '*) cp -rT "$build${words[1]}" "$image${words[2]}" ;;
    'image COPY '*) install -D -m 0644 "$context/${words[0]}" "$image${words[1]}" ;;
    'image ENV '*) environment+=("$2") ;;
    'image USER '*) user=$2 ;;
    'image HEALTHCHECK '*) health_check=${2#* CMD } ;;
    'image ENTRYPOINT '*) mapfile -t entry_point < <(jq -r '.[]' <<<"$2") ;;
    'image CMD '*) mapfile -t arguments < <(jq -r '.[]' <<<"$2") ;;
    *) fail "this check cannot follow '$1 $2'" ;;
  esac
}

mkdir "$context"
tar -c -C "$repo" --exclude-from="$repo/.dockerignore" . | tar -x -C "$context"
# shellcheck disable=SC2162 # A backslash joins lines, as it does for the engine.
while read -u 3 instruction rest; do
  if [[ $instruction == [A-Z]* ]]; then follow "$instruction" "$rest" >>"$work/build.log" 2>&1; fi
done 3<"$repo/Dockerfile"
passed "the Dockerfile's steps make an image of $(du -shx "$image" | cut -f1)"

mount -o remount,bind,ro "$image"
mount -t tmpfs tmpfs "$image/tmp"
mount -t tmpfs tmpfs /run
ip netns add container
on container ip link set lo up
network=(on container)

(($(in_image id -u) != 0)) || fail "the image runs as root"
in_image "${entry_point[@]}" demo --out /tmp/demo >"$work/demo.log" 2>&1 || fail "the demo fails in the image"
speech=$(in_image find /tmp/demo -name '*.wav' -print -quit)
in_image "${entry_point[@]}" convert "$speech" /tmp/speech.amr 2>"$work/amr.log" || fail "the image cannot encode AMR"
passed "the image runs the demo and encodes AMR, read-only and not as root"

! in_image sh -c "$health_check" || fail "the health check passes with no gateway"
in_image "${entry_point[@]}" "${arguments[@]}" >"$work/gateway.log" 2>&1 &
await "the health check passes" in_image sh -c "$health_check"
await "the gateway is ready" is_ready container
kill "$(ip netns pids container)"
wait $! || fail "the gateway exited with status $? on SIGTERM"
passed "the image's command serves, passes its health check, and stops cleanly"

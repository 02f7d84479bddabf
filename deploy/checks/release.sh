#!/usr/bin/env bash
# Takes a release as a stranger would: from the archive, from a clone of the last commit, and as a library.
# It installs codec-engine in the local Maven repository.
# JDKS lists the JDKs to try, separated by colons; by default, those of version 17 or later in /usr/lib/jvm.
set -euo pipefail
# shellcheck source=common.sh
source "$(dirname "$0")/common.sh"
need git mvn
make_work_folder
cd "$work"

version_of() {
  sed -En 's/^JAVA_VERSION="([0-9]+).*/\1/p' "$1/release"
}

# Oldest first.
find_jdks() {
  local jdk candidates=(/usr/lib/jvm/*)
  if [[ -n ${JDKS:-} ]]; then IFS=: read -ra candidates <<<"$JDKS"; fi
  for jdk in "${candidates[@]}"; do
    if [[ -x $jdk/bin/javac ]] && (($(version_of "$jdk") >= 17)); then echo "$(version_of "$jdk") $(realpath "$jdk")"; fi
  done | sort -nu | cut -d' ' -f2-
}

# run_demo WHAT COMMAND
run_demo() {
  local jdk
  for jdk in "${jdks[@]}"; do
    rm -rf "demo out"
    JAVA_HOME=$jdk timeout 120 "$2" demo --out "demo out" >demo.log 2>stderr.log || fail "$1: the demo failed on $jdk"
    [[ ! -s stderr.log ]] || fail "$1: the demo wrote to stderr on $jdk"
    [[ -n $(find "demo out" -name '*.wav' -size +10k) ]] || fail "$1: the demo left no speech on $jdk"
    passed "$1 runs the demo on Java $(version_of "$jdk")"
  done
}

check_archive() {
  local part jar listed
  unpack_archive "an archive"
  for part in README.md LICENSE NOTICE config/crosspatch.yaml deploy/systemd/crosspatch.service docs/deploy.md; do
    [[ -s "an archive/$part" ]] || fail "the archive lacks $part"
  done
  listed=$(sed -En 's/.*\([^ :]+:([^ :]+):([^ :]+) - .*/\1-\2/p' "an archive/THIRD-PARTY.txt")
  for jar in "an archive"/lib/*.jar; do
    [[ ${jar##*/} =~ ^(codec-engine|rtp|gateway-server|loadtest)- ]] || grep -qF "$listed" <<<"$jar" ||
      fail "THIRD-PARTY.txt gives no licence for $jar"
  done
  ln -s "an archive/bin/crosspatch" archive-link
  run_demo "the archive" ./archive-link
}

# Built by the newest JDK, and run by all.
check_clone() {
  git clone -q "file://$repo" "a clone" 2>clone.log
  ln -s "a clone/crosspatch" clone-link
  JAVA_HOME=${jdks[-1]} timeout 600 ./clone-link --version >version.log 2>build.log || fail "the clone does not build"
  [[ -z $(find "a clone" -name '*.tar.gz') ]] || fail "the launcher's build spends time on the archive"
  diff <(ls "a clone/target/launcher/lib") <(ls "an archive/lib") || fail "the clone and the archive differ in libraries"
  run_demo "a clone" ./clone-link
}

check_library() {
  local class_path
  mvn -B -q -f "a clone/pom.xml" -Dmaven.test.skip install -pl codec-engine -am >install.log 2>&1
  mkdir -p user/src/main/java
  awk '/^```/ { is_code = /java/; next } is_code' "$repo/docs/library.md" >user/src/main/java/P25ToTetra.java
  cat >user/pom.xml <<POM
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId> <artifactId>user</artifactId> <version>1</version>
  <properties> <maven.compiler.source>17</maven.compiler.source> <maven.compiler.target>17</maven.compiler.target> </properties>
  <dependencies> $(sed -n '/^<dependency>/,/^<\/dependency>/p' "$repo/docs/library.md") </dependencies>
</project>
POM
  mvn -B -q -f user/pom.xml compile org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath \
    -Dmdep.outputFile=class-path >user.log 2>&1
  class_path=$(<user/class-path)
  [[ $class_path != *:* ]] || fail "codec-engine brings other libraries with it: $class_path"

  ./archive-link convert "$(find "demo out" -name '*.wav' -print -quit)" in.imbe 2>convert.log
  ./archive-link convert in.imbe expected.tetra 2>convert.log
  "${jdks[0]}/bin/java" -cp "user/target/classes:$class_path" P25ToTetra in.imbe out.tetra
  cmp expected.tetra out.tetra || fail "the example in docs/library.md differs from convert"
  passed "a separate Maven project runs the example of docs/library.md with codec-engine alone"
}

mapfile -t jdks < <(find_jdks)
((${#jdks[@]} > 0)) || fail "no JDK was found; set JDKS"
check_archive
check_clone
check_library

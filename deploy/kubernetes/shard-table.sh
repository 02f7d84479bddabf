#!/usr/bin/env bash
# Writes the table by which kamailio.cfg finds each extension's shard, in the format of Kamailio's db_text module.
set -euo pipefail

usage="usage: shard-table.sh CONFIG SHARDS URI TABLE, where %d in URI stands for the shard's number"
config=${1:?$usage} shards=${2:?$usage} uri=${3:?$usage} table=${4:?$usage}

patches=$(crosspatch check "$config" --shards "$shards")
{
  echo 'key_name(string) key_type(int) value_type(int) key_value(string) expires(int)'
  while IFS=$'\t' read -ra fields; do
    for extension in "${fields[@]:2}"; do
      # Colons separate the columns, and a backslash escapes.
      printf '%s\t0\t0\t%s\t0\n' "$extension" "${uri//%d/${fields[1]}}"
    done
  done <<<"$patches" | sed 's/[\\:]/\\&/g; s/\t/:/g'
} >"$table"

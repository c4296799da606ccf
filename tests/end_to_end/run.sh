#!/usr/bin/env bash
# run.sh BUILD_FOLDER GROUP NAME runs the function test_NAME of GROUP_test.sh in an empty folder.
# Any command that fails, fails the test. Exit code 77 means skipped.
set -eEuo pipefail
shopt -s inherit_errexit
build=$(realpath "$1")
tests=$(realpath "$(dirname "$0")/..")
export build tests hugplant=$tests/../samples/HugPlant.bmp LC_ALL=C PATH=$build:$PATH
unset SOURCE_DATE_EPOCH
umask 022

# shellcheck source=tests/end_to_end/helpers.sh
source "$tests/end_to_end/helpers.sh"
# shellcheck source=/dev/null
source "$tests/end_to_end/$2_test.sh"

scratch=$(mktemp -d)
at_exit=''
trap 'eval "$at_exit" || true; chmod -R u+rwx "$scratch"; rm -rf "$scratch"' EXIT
trap 'echo "${BASH_SOURCE[0]##*/}:$LINENO: failed: $BASH_COMMAND" >&2' ERR
chmod 777 "$scratch"
cd "$scratch"
"test_$3"

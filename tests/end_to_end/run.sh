#!/usr/bin/env bash
# run.sh BUILD_FOLDER GROUP NAME [under_wine] runs the function test_NAME of GROUP_test.sh in an empty
# folder. Any command that fails, fails the test. Exit code 77 means skipped. With under_wine, the
# command sfxgen is BUILD_FOLDER/windows/sfxgen.exe.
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

if command -v wine >/dev/null; then
    PATH=$tests/end_to_end/fixed_addresses:$PATH
fi
if [[ ${4:-} == under_wine ]]; then
    needs wine
    [[ -e $build/windows/sfxgen.exe ]] || skip "sfxgen.exe is missing; ./dev windows builds it"
    PATH=$tests/end_to_end/under_wine:$PATH
fi

scratch=$(mktemp -d)
at_exit=''
trap 'eval "$at_exit" || true; chmod -R u+rwx "$scratch"; rm -rf "$scratch"' EXIT
trap 'echo "${BASH_SOURCE[0]##*/}:$LINENO: failed: $BASH_COMMAND" >&2' ERR
chmod 777 "$scratch"
cd "$scratch"
"test_$3"

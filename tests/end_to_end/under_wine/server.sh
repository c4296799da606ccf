#!/usr/bin/env bash
# server.sh BUILD_FOLDER start|stop. One Wine server stays up for all tests of sfxgen.exe.
set -eu
build=$(realpath "$1")
# shellcheck source=tests/end_to_end/under_wine/settings.sh
source "$(dirname "$0")/settings.sh"
if [[ ! -e $windows_build/sfxgen.exe ]] || ! command -v wine >/dev/null; then
    exit 77
fi
exec >/dev/null 2>&1
mkdir -p "$WINEPREFIX"
if wineserver -k; then
    wineserver -w
fi
if [[ $2 == start ]]; then
    wineserver -p
    "$(dirname "$0")/../fixed_addresses/wine" cmd /c exit
fi

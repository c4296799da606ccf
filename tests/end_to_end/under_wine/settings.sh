# shellcheck shell=bash disable=SC2154
# The Wine that sfxgen.exe runs in. It is apart from the one in which tests run archives.
unset TMPDIR # where Wine looks for its server
windows_build=$build/windows
export WINEPREFIX=$windows_build/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml=' LC_ALL=C.UTF-8

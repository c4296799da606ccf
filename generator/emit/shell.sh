#!/bin/sh
# sfxgen shell archive: seal 00000000, payload at @PAYLOAD_START@
# shellcheck disable=SC2170,SC2194,SC3028
# It copies a small program out of itself, which removes its copy and does the rest.
## Lines that begin like this one are left out, as are the linter's and all indentation.
## The line with a machine's name is repeated for each stub.
## Every name has a prefix, since the recipient may have exported any other.
## If line ends have become CRLF, this variable holds a CR, and the comment hides the next one.
sfxgen_line=
[ -z "$sfxgen_line" ] || { printf '%s: damaged: its line ends have become CRLF\n' "$0" >&2; exit 1; } #
sfxgen_fail() {
    printf '%s: %s\n' "$0" "$1" >&2
    exit 1
}
## Bash looks for a script in PATH, and $0 does not say where it found it.
sfxgen_file=${BASH_SOURCE:-$0} sfxgen_line=
[ -f "$sfxgen_file" ] && { read -r sfxgen_line && read -r sfxgen_line; } <"$sfxgen_file"
case $sfxgen_line in
'# sfxgen shell archive'*) ;;
*) sfxgen_fail 'an archive cannot be piped into a shell; save it, and run: sh FILE' ;;
esac
case $(uname -sm) in
'@UNAME@') sfxgen_start=@START@ sfxgen_count=@COUNT@ ;;
*) sfxgen_fail 'this archive runs on @PLATFORMS@; here, open it with: sfxgen --extract FILE' ;;
esac
sfxgen_size=$(wc -c <"$sfxgen_file")
[ "$sfxgen_size" -ge @SIZE@ ] || sfxgen_fail "cut short: expected @SIZE@ bytes, found $sfxgen_size"
sfxgen_own=
trap 'rm -rf "$sfxgen_own"; exit 1' HUP INT QUIT TERM
for sfxgen_in in "${TMPDIR:-/tmp}" /tmp /var/tmp "${HOME:-/tmp}" "${XDG_RUNTIME_DIR:-/tmp}" /dev/shm .; do
    case $sfxgen_in in /*) ;; *) sfxgen_in=$PWD/$sfxgen_in ;; esac
    ## The number alone may be another container's too.
    for sfxgen_try in a b c d e f g h ''; do
        [ -n "$sfxgen_try" ] || continue 2
        mkdir -m 700 "$sfxgen_in/.sfxgen-$$$sfxgen_try" 2>/dev/null && break
        [ -e "$sfxgen_in/.sfxgen-$$$sfxgen_try" ] || continue 2
    done
    sfxgen_own=$sfxgen_in/.sfxgen-$$$sfxgen_try sfxgen_status=126
    ## Bytes beyond the stub do no harm. See stub/linux/loaders/shell.cpp for the rest.
    if dd bs="$sfxgen_start" skip=1 count="$sfxgen_count" <"$sfxgen_file" >"$sfxgen_own/sfxgen" && chmod 700 "$sfxgen_own/sfxgen"; then
        "$sfxgen_own/sfxgen" || sfxgen_status=$?
    fi 2>/dev/null
    if [ "$sfxgen_status" = 73 ]; then
        ## An installer's program has to run from there too.
        case ${TMPDIR:-/tmp} in "$sfxgen_in" | "${sfxgen_in#"$PWD"/}") ;; *) export TMPDIR="$sfxgen_in" ;; esac
        exec "$sfxgen_own/sfxgen" "$sfxgen_own" @PAYLOAD_START@ "$sfxgen_file" "$@"
    fi
    rm -rf "$sfxgen_own"
    [ "$sfxgen_status" = 126 ] || sfxgen_fail 'the archive is damaged'
done
sfxgen_fail 'found no folder to write to that is not mounted noexec; set TMPDIR to one'

# shellcheck shell=bash
# Bash completion for sfxgen.

_sfxgen() {
    local word=${COMP_WORDS[COMP_CWORD]} choices=
    case ${COMP_WORDS[COMP_CWORD - 1]} in
    -m | --method)
        choices=$("${COMP_WORDS[0]}" --help 2>/dev/null | sed -n '/--method/,/--symbols/{/--symbols/!s/.*  //p}')
        ;;
    --form) choices='source header c executable shell' ;;
    --format) choices='text json csv html' ;;
    --platform) choices='linux-x86_64 linux-aarch64 windows-x86_64' ;;
    --symbols) choices='bytes utf8 16 32' ;;
    *)
        [[ $word != -* ]] || choices=$("${COMP_WORDS[0]}" --help 2>/dev/null |
            sed -nE 's/^  (-., )?(--[a-z0-9-]+).*/\2/p')
        ;;
    esac
    # With no choices, the shell offers file names.
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _sfxgen sfxgen

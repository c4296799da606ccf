# shellcheck shell=bash
# Bash completion for sfxgen.

_sfxgen() {
    local word=${COMP_WORDS[COMP_CWORD]} choices=
    case ${COMP_WORDS[COMP_CWORD - 1]} in
    -m | --method)
        choices=$("${COMP_WORDS[0]}" --help 2>/dev/null | sed -n '/--method/,/--symbols/{/--symbols/!s/.*  //p}')
        ;;
    --form) choices='source header executable shell' ;;
    --format) choices='text json csv html' ;;
    --platform) choices='linux-x86_64 linux-aarch64 windows-x86_64' ;;
    --symbols) choices='bytes utf8 16 32' ;;
    *)
        [[ $word != -* ]] || choices='--align --args --bare --base --best --byte-array --check
            --chmod --cleanup --code-from --directory --encrypt --estimate --exclude --explain --extract
            --fast --follow --force --form --format --header --help --icon --if-changed --json
            --keep --keep-changes --keep-directory-symlink --keep-umask --key-password-file --label
            --launch --license --list --long --makeself --method --name --namespace --needroot
            --no-recompress --nodiskspace --output --password-file --platform --prefix --quiet
            --readable --report --root --run --run-arg --same-permissions --sha256 --sign --small
            --stdout --symbols --target --textbook --threads --verify-key --version'
        ;;
    esac
    # With no choices, the shell offers file names.
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _sfxgen sfxgen

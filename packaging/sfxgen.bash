# shellcheck shell=bash
# Bash completion for sfxgen.

_sfxgen() {
    local word=${COMP_WORDS[COMP_CWORD]} choices=
    case ${COMP_WORDS[COMP_CWORD - 1]} in
    -m | --method)
        choices='auto store rle huffman shannon-fano adaptive-huffman lzw lzh bwt lzr ppm cm'
        ;;
    --form) choices='source header executable' ;;
    --format) choices='text json csv html' ;;
    --platform) choices='linux-x86_64 linux-aarch64 windows-x86_64' ;;
    --symbols) choices='bytes utf8 16 32' ;;
    *)
        [[ $word != -* ]] || choices='--align --args --bare --base --best --byte-array --check
            --code-from --directory --exclude --explain --extract --fast --follow --force --form
            --format --header --help --if-changed --json --keep-directory-symlink --label --license
            --list --method --name --namespace --no-recompress --nodiskspace --output --platform
            --prefix --quiet --readable --report --root --run --run-arg --same-permissions --symbols
            --target --threads --version'
        ;;
    esac
    # With no choices, the shell offers file names.
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _sfxgen sfxgen

# shellcheck shell=bash disable=SC2154
# Extracting and listing only some paths.

files_in() {
    (cd "$1" && find . -type f -printf '%P\n' | sort | paste -s -d ' ')
}

test_paths_and_globs_choose_files_and_folders() {
    mkdir -p app/{bin,doc/deep,docs}
    local name extractor
    for name in bin/tool doc/a.txt doc/b.md doc/deep/é.txt docs/c.txt 'x[1]' x1; do
        echo "$name" >"app/$name"
    done
    make_extractors app
    for extractor in "${extractors[@]}" "sfxgen --extract archive.cpp"; do
        chooses() {
            rm -rf out
            $extractor -q -C out "${@:2}"
            equal "$(files_in out/app)" "$1"
        }
        chooses 'doc/a.txt doc/b.md doc/deep/é.txt' app/doc
        absent out/app/bin
        chooses 'bin/tool docs/c.txt' ./app/docs/ app/bin/tool
        chooses 'doc/a.txt doc/deep/é.txt docs/c.txt' '*.txt'
        chooses 'doc/b.md doc/deep/é.txt' 'app/doc/[!ad]*' '*/deep/?.t[a-x]t'
        chooses 'x1 x[1]' 'app/x[1]'
        equal "$($extractor --stdout app/x1 app/bin | xargs)" "bin/tool x1"
        # shellcheck disable=SC2086 # a command and its arguments
        refuses 1 "app/do: matches nothing" $extractor -C none app/bin app/do
        absent none
    done
    echo mine >out/app/x1
    contains "$(./archive.run --target=out app/bin)" "(2 entries; 1 already there)"
    equal "$(<out/app/x1)" mine
    equal "$(./archive.run --list 'app/b*' | cut -f 2 | xargs)" "app/ app/bin/ app/bin/tool"
}

test_only_the_blocks_of_chosen_files_are_decoded() {
    mkdir app
    noise 3000000 1 >app/a
    noise 3000000 2 >app/b
    noise 3000000 3 >app/c
    sfxgen -q app -m store -o app.run
    flip_bit app.run 4500000
    refuses 1 damaged ./app.run --check
    ./app.run --stdout app/c | cmp - app/c
    ./app.run -q -C out app/a
    cmp app/a out/app/a
}

test_single_files_come_out_of_delta_and_recompressed_content() {
    make_siblings app
    make_deflated_tree app
    sfxgen -q app -o app.run
    local file
    for file in app/{e-program,d-noise,lib/same.jar,icons/3.png,firmware}; do
        ./app.run --stdout "$file" | cmp - "$file"
    done
    ./app.run --stdout 'app/lib/*' | cmp - <(cat app/lib/*)
    ./app.run -q -C out app/icons app/e-program
    diff -r app/icons out/app/icons
    cmp app/e-program out/app/e-program

    sfxgen -q app/lib --base app/icons -o update.run
    refuses 2 "applied whole" ./update.run --base app/icons lib/same.jar
    ./update.run --base app/icons --stdout lib/same.jar | cmp - app/lib/same.jar
}

test_a_long_list_has_modes_and_times() {
    mkdir -m 750 app
    local time name
    for time in '1970-01-01 00:00:00' '1969-12-31 23:59:59' '2000-02-29 12:34:56' '2024-12-31 23:00:09' '2100-03-01 00:00:00'; do
        name=app/${time%% *}
        echo x >"$name"
        touch -d "$time UTC" "$name"
    done
    chmod 4651 "$name"
    sfxgen -q app -o app.run
    sfxgen --list -l app.run >listed
    ./app.run --list --long | cmp - listed
    equal "$(./app.run -l | sed 1d)" "$(TZ=UTC find app -type f -printf '%M\t%TF %TH:%TM:%.2TS\t%s\t%p\n' | sort -k 5 | sed s/S/-/)"
}

test_json_lists_entries_for_scripts() {
    mkdir app
    echo text >app/$'a"\n\377'
    ln -s /there app/link
    touch -h -d @1000 app/* app
    equal "$(sfxgen -q app --label L -o app.run && sfxgen --list --json app.run 'app/*' | tr -d ' \n')" \
        "$(tr -d ' \n' <<'END'
{"format_version": 3, "is_patch": false, "is_encrypted": false, "signing_key": null,
"label": "L", "command": [], "app_id": null, "app_version": null, "base_versions": [], "entries": [
{"path": "app", "type": "folder", "size": 0, "mode": 493, "mtime": 1000},
{"path": "app/a\"\n\ufffd", "path_bytes": [97, 112, 112, 47, 97, 34, 10, 255],
 "type": "file", "size": 5, "mode": 420, "mtime": 1000},
{"path": "app/link", "type": "link", "size": 0, "mode": 511, "mtime": 1000, "target": "/there"}]}
END
        )"
}

# shellcheck shell=bash
# Makes real applications and updates from Debian's packages. They are kept in the build folder.

# The last package, by version, whose name is this pattern.
package_like() {
    apt-cache pkgnames | grep -xE "$1" | sort -V | tail -n 1
}

# Those that can be downloaded, which an installed one may not be, with the latest last.
versions_of() {
    apt-cache madison "$1" | cut -d '|' -f 2 | tr -d ' ' | sort -uV
}

# unpack_packages FOLDER PACKAGE[=VERSION]...
unpack_packages() {
    [[ ! -d $1 ]] || return 0
    local file
    rm -rf downloads
    mkdir -p downloads/files "$(dirname "$1")"
    (cd downloads && apt-get download -qq -o APT::Sandbox::User="$(id -un)" "${@:2}")
    for file in downloads/*.deb; do
        dpkg-deb -x "$file" downloads/files
    done
    # Some links lead into other packages, and 7-Zip refuses those.
    find downloads/files -type l -delete
    mv downloads/files "$1"
}

fetch_applications() {
    local place=${build:?}/bench/apps gcc python
    gcc=$(g++ -dumpversion)
    python=$(package_like 'libpython3\.[0-9]+')
    unpack_packages "$place/compilers" "cpp-$gcc" "g++-$gcc" "gcc-$gcc"
    unpack_packages "$place/java" "$(package_like 'openjdk-[0-9]+-jre-headless')"
    unpack_packages "$place/node" "nodejs=$(versions_of nodejs | tail -n 1)" \
        "$(package_like 'libnode[0-9]+')"
    unpack_packages "$place/python" "$python"{,-minimal,-stdlib,-dev}
    unpack_packages "$place/typescript" node-typescript
}

# unpack_matching FOLDER PATTERN PACKAGE...
unpack_matching() {
    unpack_packages "$1" "${@:3}"
    find "$1" -type f ! -name "$2" -delete
    find "$1" -type d -empty -delete
}

fetch_deflated() {
    local place=${build:?}/bench/deflated
    unpack_matching "$place/icons" '*.png' adwaita-icon-theme
    unpack_matching "$place/jars" '*.jar' ant lib{guava,commons-lang3,commons-math3,maven3-core}-java
    unpack_matching "$place/manuals" '*.gz' manpages-dev git-man perl-doc
}

# Each package's JPEG files of up to 3 MB, in one folder.
fetch_photos() {
    local package place
    for package in mate-backgrounds ukui-wallpapers neverball-data povray-examples; do
        place=${build:?}/bench/photos/$package
        [[ ! -d $place ]] || continue
        unpack_packages "$package" "$package"
        mkdir -p "$place"
        find "$package" -type f -iname '*.jp*g' -size -3M -print0 | sort -z | xargs -0 -n 1 cp -t "$place"
    done
}

# Fonts, pictures, sounds and a web page's scripts and styles.
fetch_assets() {
    unpack_packages "${build:?}/bench/assets" fonts-dejavu-{core,extra} sound-theme-freedesktop \
        libjs-{jquery,bootstrap5} lbreakout2-data chromium-bsu-data
}

# What firmware might serve or draw. Each is one folder, since names count in the C form.
fetch_firmware_assets() {
    local name pattern package place
    while read -r name pattern package; do
        place=${build:?}/bench/firmware/$name
        [[ ! -d $place ]] || continue
        unpack_packages "$package" "$package"
        mkdir -p "$place"
        find "$package" -type f -name "$pattern" -print0 | sort -z | xargs -0 -n 1 cp -t "$place"
    done <<END
bootstrap bootstrap.min.* libjs-bootstrap5
jquery jquery.min.js libjs-jquery
prism prism-[a-e]*.min.js node-prismjs
icons [ab]*.svg bootstrap-icons
few-icons cloud*.svg bootstrap-icons
katex-ttf *.ttf fonts-katex
cantarell *.otf fonts-cantarell
katex-woff2 *.woff2 fonts-katex
END
}

# The two latest versions of each package of which there are two.
fetch_updates() {
    local place=${build:?}/bench/updates package versions
    for package in git "$(package_like 'libssl[0-9]+(t64)?')" "$(package_like 'postgresql-[0-9]+')" \
        "$(package_like 'python3\.[0-9]+-minimal')"; do
        mapfile -t versions < <(versions_of "$package")
        if ((${#versions[@]} < 2)); then
            echo "Skipped: there is only one version of $package."
            continue
        fi
        unpack_packages "$place/$package/old" "$package=${versions[-2]}"
        unpack_packages "$place/$package/new" "$package=${versions[-1]}"
    done
}

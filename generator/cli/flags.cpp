#include "cli/flags.hpp"

#include <algorithm>

#include "codecs/methods.hpp"

namespace sfxgen {
namespace {

constexpr std::string_view examples =
    R"(sfxgen packs files into one small program that gives them back.

  sfxgen photo.bmp -o photo.cpp      C++ source: g++ photo.cpp && ./a.out
  sfxgen app/ -o app.run             a Linux executable; -o app.exe for Windows
  sfxgen app/ -o setup.run --run ./install.sh              an installer
  sfxgen app/ -o tool --launch bin/tool                    the program itself
  sfxgen new/ --base old/ -o update.run                    a patch
  sfxgen assets/ -o assets.hpp       resources for your own C++ program
  sfxgen assets/ -o assets.c --header assets.h             the same for C
  sfxgen --extract app.run -C out    open an archive without running it
)";

constexpr std::size_t help_column = 28;

// In lines that fit beside the flag. The completion and the tests read the names from --help.
std::string_view method_names() {
    static const std::string names = [] {
        std::string text = "auto";
        for (const Method& method : all_methods()) {
            const Size width = text.size() - (text.rfind('\n') + 1) + 1 + method.name.size();
            text.append(help_column + width > 80 ? "\n" : " ").append(method.name);
        }
        return text;
    }();
    return names;
}

std::string line_for(const Flag& flag) {
    std::string line = "  ";
    if (flag.letter != 0) {
        line += {'-', flag.letter, ',', ' '};
    }
    line.append("--").append(flag.name).append(" ").append(flag.value);
    line.resize(std::max(line.size() + 1, help_column), ' ');
    for (const char character : flag.help) {
        line += character;
        line.append(character == '\n' ? help_column : 0, ' ');
    }
    return line + '\n';
}

}  // namespace

const std::vector<FlagGroup>& flag_groups() {
    static const std::vector<FlagGroup> groups = {
        {"What goes in",
         {{"root", "DIR", "store each input by its path below DIR"},
          {"prefix", "PATH", "store everything under these folders"},
          {"exclude", "GLOB", "leave out what matches; may be repeated"},
          {"chmod", "MODE:GLOB", "store what matches with this mode, as in +x:*.sh"},
          {"follow", "", "store what symbolic links and junctions point to"},
          {"name", "NAME", "store standard input (-) under this name"},
          {"directory", "DIR", "look for the inputs and the root from here"},
          {"args", "FILE", "more inputs and flags, one on each line"},
          {"base", "OLD",
           "store only what differs from this older version\nor its archive; may be repeated"}}},
        {"What comes out",
         {{"output", "FILE", "its extension chooses the form; - is standard output", 'o'},
          {"form", "FORM", "source, header, c, executable or shell"},
          {"platform", "NAME", "linux-x86_64, linux-aarch64 or windows-x86_64"},
          {"icon", "FILE", "the .ico file of a Windows executable"},
          {"publisher", "NAME", "the company in a Windows executable's properties"},
          {"depfile", "FILE", "write what the output depends on, for Make or Ninja"},
          {"if-changed", "RECORD", "skip the work if nothing changed since RECORD"}}},
        {"Size and time",
         {{"fast", "", "favour time"},
          {"small", "", "favour size; extracting takes longer"},
          {"best", "", "favour size alone; extracting is as slow as packing"},
          {"method", "METHOD", method_names(), 'm'},
          {"symbols", "KIND", "for the prefix codes: bytes, utf8, 16 or 32"},
          {"no-recompress", "", "leave zip, gzip, PNG, PDF and JPEG as they are"},
          {"threads", "N", "use at most N; the output is the same for any N", 'j'}}},
        {"Source and resources",
         {{"bare", "", "the shortest program: one file to standard output"},
          {"readable", "", "keep the decoder's comments and names"},
          {"byte-array", "", "write the payload as an array of numbers"},
          {"namespace", "NAME", "the namespace of the resources, or their C prefix"},
          {"align", "N", "begin each resource on a multiple of N, not of 16"},
          {"header", "FILE", "a small header, for the resources in a .cpp or .c"},
          {"store", "GLOB", "leave these resources uncompressed, to use in place"},
          {"window", "BYTES", "for C: how far back matches reach"}}},
        {"Installers and launchers",
         {{"run", "PROGRAM", "run this after extracting"},
          {"launch", "PROGRAM", "start this program, unpacked once into a cache"},
          {"run-arg", "ARG", "an argument for PROGRAM, where {app} is its folder"},
          {"env", "NAME=VALUE", "a variable for PROGRAM, with {app} and $NAME"},
          {"cleanup", "PROGRAM", "run this after --run, even if that fails"},
          {"keep", "", "run in the current folder, and keep the files"},
          {"keep-umask", "", "let other users into the unpacked folder"},
          {"needroot", "", "run only as root, or as an administrator"},
          {"sha256", "", "check a SHA-256 before anything is extracted"},
          {"label", "TEXT", "the name that the archive shows"},
          {"license", "FILE", "terms that the recipient must accept"},
          {"makeself", "", "as the first flag: take makeself's command line"}}},
        {"Version after version",
         {{"app-id", "ID", "keep a record, to upgrade, repair and uninstall"},
          {"app-version", "TEXT", "the version; they compare as by sort -V"},
          {"preserve", "GLOB", "keep the user's edits to these; may be repeated"}}},
        {"Passwords and signatures",
         {{"encrypt", "", "ask for a password, and encrypt names and contents"},
          {"password-file", "FILE", "read it from this file; or set SFXGEN_PASSWORD"},
          {"sign", "KEY",
           "append a signature by this minisign secret key;\nwithout -o, to an archive that "
           "exists"},
          {"key-password-file", "FILE", "the key's password; or set SFXGEN_KEY_PASSWORD"},
          {"verify-key", "PUBLIC",
           "read an archive only if this key has signed it;\nmay be repeated, and may name a "
           ".minisig"}}},
        {"Reading an archive, or the paths that follow it",
         {{"list", "", "name its entries; also with --json"},
          {"long", "", "list their modes and times too", 'l'},
          {"check", "", "verify all of it"},
          {"extract", "", "write its files, and run nothing"},
          {"verify", "", "say what differs from the installation's record"},
          {"uninstall", "", "remove the installation, but not edited files"},
          {"stdout", "", "extract to standard output"},
          {"target", "DIR", "extract there; when packing, sets the default", 'C'},
          {"force", "", "replace files that differ"},
          {"same-permissions", "", "ignore the umask"},
          {"keep-changes", "", "update around edited files"},
          {"keep-directory-symlink", "", "follow an existing link to a folder"},
          {"nodiskspace", "", "do not check for space first"}}},
        {"Learning and comparing",
         {{"textbook", "", "write a program of 80 lines that a student can read"},
          {"report", "", "compare all methods on the inputs, decoder counted"},
          {"estimate", "", "report from excerpts: seconds for a large folder"},
          {"explain", "", "show the steps of -m METHOD, and where its bits go"},
          {"code-from", "CORPUS", "use a prefix code that is trained on CORPUS"}}},
        {"Messages",
         {{"format", "FORMAT", "text, json, csv or html"},
          {"json", "", "the same as --format json"},
          {"quiet", "", "say nothing but warnings and errors", 'q'},
          {"help", "", "show this", 'h'},
          {"version", "", "show the version"}}}};
    return groups;
}

std::string help_text() {
    std::string text(examples);
    for (const FlagGroup& group : flag_groups()) {
        text.append("\n").append(group.title).append("\n");
        for (const Flag& flag : group.flags) {
            text += line_for(flag);
        }
    }
    return text + "\nMore in: man sfxgen\n";
}

}  // namespace sfxgen

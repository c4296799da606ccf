#include "cli/makeself_flags.hpp"

#include <algorithm>
#include <vector>

#include "format.hpp"

namespace sfxgen {
namespace {

using Kind = MakeselfFlag::Kind;

const std::vector<MakeselfFlag>& all_flags() {
    static const std::vector<MakeselfFlag> flags = {
        {"--gzip", Kind::compressor, "--fast"},
        {"--pigz", Kind::compressor, "--fast"},
        {"--zstd", Kind::compressor, "--fast"},
        {"--lzo", Kind::compressor, "--fast"},
        {"--lz4", Kind::compressor, "--fast"},
        {"--fast", Kind::compressor, "--fast"},
        {"--xz", Kind::compressor, ""},
        {"--bzip2", Kind::compressor, ""},
        {"--pbzip2", Kind::compressor, ""},
        {"--bzip3", Kind::compressor, ""},
        {"--small", Kind::compressor, "--small"},
        {"--best", Kind::compressor, "--best"},
        {"--compress", Kind::compressor, "--method=lzw"},
        {"--nocomp", Kind::compressor, "--method=store"},

        {"--complevel", Kind::packing, "levels up to 3 choose --fast", true},
        {"--threads", Kind::packing, "use at most so many; 0 is all", true},
        {"--follow", Kind::packing, "store what symbolic links point to"},
        {"--tar-extra", Kind::packing, "tar's flags that exclude, and -h", true},
        {"--append", Kind::packing, "add DIR to FILE, whose settings stay"},
        {"--platform", Kind::packing, "carry only linux-x86_64 or linux-aarch64", true},
        {"--ssl-encrypt", Kind::packing, "encrypt with a password, as --encrypt does"},
        {"--gpg-encrypt", Kind::packing, "the same"},
        {"--ssl-passwd", Kind::packing, "the password; other users can see a command line", true},
        {"--ssl-pass-src", Kind::packing, "file:PATH, env:NAME, fd:NUMBER, stdin or pass:TEXT",
         true},
        {"--gpg-extra", Kind::packing, "gpg's flags that give the passphrase", true},
        {"--sign-key", Kind::packing, "append a signature by this minisign secret key", true},
        {"--quiet", Kind::packing, "say nothing but errors"},
        {"-q", Kind::packing, "the same"},
        {"--version", Kind::packing, "show the version"},
        {"-v", Kind::packing, "the same"},
        {"--help", Kind::packing, "show this"},
        {"-h", Kind::packing, "the same"},

        {"--notemp", Kind::setting, "extract into a folder called like DIR, and keep it", false,
         sfx::keeps_files_flag},
        {"--current", Kind::setting, "extract into the current folder", false,
         sfx::keeps_files_flag},
        {"--target", Kind::setting, "extract there; it may hold $NAME", true,
         sfx::keeps_files_flag},
        {"--nooverwrite", Kind::setting, "stop if the target exists", false,
         sfx::no_overwrite_flag},
        {"--needroot", Kind::setting, "stop unless root runs it", false, sfx::needs_root_flag},
        {"--keep-umask", Kind::setting, "use the recipient's umask, not 077", false,
         sfx::keeps_umask_flag},
        {"--sha256", Kind::setting, "check a SHA-256 before anything else", false,
         sfx::digest_flag},
        {"--noprogress", Kind::setting, "show no progress", false, sfx::no_progress_flag},
        {"--export-conf", Kind::setting, "give the script MS_LABEL and the like", false,
         sfx::exports_flag},
        {"--cleanup", Kind::setting, "run this after the script, however that ends", true},
        {"--license", Kind::setting, "terms that the recipient must accept", true},
        {"--help-header", Kind::setting, "a text to open the archive's --help", true},
        {"--lsm", Kind::setting, "a text for the archive's --lsm", true},
        {"--packaging-date", Kind::setting, "a text for the archive's --info", true},

        {"--chown", Kind::ignored, "the files are always the recipient's"},
        {"--nochown", Kind::ignored, "the same"},
        {"--copy", Kind::ignored, "the archive is closed before the script runs"},
        {"--nox11", Kind::ignored, "no window is ever opened"},
        {"--nowait", Kind::ignored, "the same"},
        {"--nomd5", Kind::ignored, "CRC-32 is always checked, and MD5 never"},
        {"--nocrc", Kind::ignored, "the same"},
        {"--ssl-no-md", Kind::ignored, "there is no OpenSSL"},
        {"--tar-quietly", Kind::ignored, "there is no tar"},
        {"--tar-format", Kind::ignored, "the same", true},
        {"--untar-extra", Kind::ignored, "only flags that would change nothing", true},
        {"--comp-extra", Kind::ignored, "there is no outside compressor", true},
        {"--header", Kind::ignored, "only makeself's own, makeself-header.sh", true},

        {"--base64", Kind::refused, "run base64 on the finished file"},
        {"--preextract", Kind::refused, "do that first in the script that runs"},
        {"--sign", Kind::refused, "sign with a minisign key, by --sign-key"},
        {"--gpg-asymmetric-encrypt-sign", Kind::refused, "use --gpg-encrypt, and --sign-key"}};
    return flags;
}

}  // namespace

const MakeselfFlag* find_makeself_flag(std::string_view name) {
    const auto found = std::ranges::find(all_flags(), name, &MakeselfFlag::name);
    return found != all_flags().end() ? &*found : nullptr;
}

std::string makeself_help_text() {
    constexpr std::size_t help_column = 26;
    const std::vector<std::string_view> headings = {"Compressors, and the mode that each chooses",
                                                    "Packing", "What the archive does",
                                                    "Accepted, and of no effect", "Refused"};
    std::string text =
        "Usage: sfxgen --makeself [OPTION]... DIR FILE LABEL [SCRIPT [ARGS]...]\n"
        "Makes a shell archive that behaves as one of makeself's does.\n";
    for (std::size_t kind = 0; kind < headings.size(); ++kind) {
        text.append("\n").append(headings[kind]).append("\n");
        for (const MakeselfFlag& flag : all_flags()) {
            if (flag.kind == static_cast<Kind>(kind)) {
                std::string line =
                    "  " + std::string(flag.name) + (flag.takes_value ? " VALUE" : "");
                line.resize(std::max(line.size() + 1, help_column), ' ');
                text.append(line)
                    .append(flag.text.empty() ? "the default" : flag.text)
                    .append("\n");
            }
        }
    }
    return text;
}

}  // namespace sfxgen

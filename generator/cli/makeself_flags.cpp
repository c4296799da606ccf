#include "cli/makeself_flags.hpp"

#include <algorithm>
#include <vector>

#include "format.hpp"

namespace sfxgen {
namespace {

using Fate = MakeselfFlag::Fate;

const std::vector<MakeselfFlag>& all_flags() {
    static const std::vector<MakeselfFlag> flags = {
        {"--gzip", Fate::compressor, "--fast"},
        {"--pigz", Fate::compressor, "--fast"},
        {"--zstd", Fate::compressor, "--fast"},
        {"--lzo", Fate::compressor, "--fast"},
        {"--lz4", Fate::compressor, "--fast"},
        {"--fast", Fate::compressor, "--fast"},
        {"--xz", Fate::compressor, ""},
        {"--bzip2", Fate::compressor, ""},
        {"--pbzip2", Fate::compressor, ""},
        {"--bzip3", Fate::compressor, ""},
        {"--best", Fate::compressor, "--best"},
        {"--compress", Fate::compressor, "--method=lzw"},
        {"--nocomp", Fate::compressor, "--method=store"},

        {"--complevel", Fate::packing, "up to 3, --fast in the place of the default", true},
        {"--threads", Fate::packing, "use at most so many; 0 is all", true},
        {"--follow", Fate::packing, "store what symbolic links point to"},
        {"--tar-extra", Fate::packing, "tar's flags that exclude, and -h", true},
        {"--append", Fate::packing, "add DIR to FILE, whose settings stay"},
        {"--platform", Fate::packing, "carry only linux-x86_64 or linux-aarch64", true},
        {"--ssl-encrypt", Fate::packing, "encrypt with a password, as --encrypt does"},
        {"--gpg-encrypt", Fate::packing, "the same"},
        {"--ssl-passwd", Fate::packing, "the password; other users can see a command line", true},
        {"--ssl-pass-src", Fate::packing, "file:PATH, env:NAME, fd:NUMBER, stdin or pass:TEXT",
         true},
        {"--gpg-extra", Fate::packing, "gpg's flags that give the passphrase", true},
        {"--sign-key", Fate::packing, "append a signature by this minisign secret key", true},
        {"--quiet", Fate::packing, "say nothing but errors"},
        {"-q", Fate::packing, "the same"},
        {"--version", Fate::packing, "show the version"},
        {"-v", Fate::packing, "the same"},
        {"--help", Fate::packing, "show this"},
        {"-h", Fate::packing, "the same"},

        {"--notemp", Fate::setting, "extract into a folder called like DIR, and keep it", false,
         sfx::keeps_files_flag},
        {"--current", Fate::setting, "extract into the current folder", false,
         sfx::keeps_files_flag},
        {"--target", Fate::setting, "extract there; it may hold $NAME", true,
         sfx::keeps_files_flag},
        {"--nooverwrite", Fate::setting, "stop if the target exists", false,
         sfx::no_overwrite_flag},
        {"--needroot", Fate::setting, "stop unless root runs it", false, sfx::needs_root_flag},
        {"--keep-umask", Fate::setting, "use the recipient's umask, not 077", false,
         sfx::keeps_umask_flag},
        {"--sha256", Fate::setting, "check a SHA-256 before anything else", false,
         sfx::digest_flag},
        {"--noprogress", Fate::setting, "show no progress", false, sfx::no_progress_flag},
        {"--export-conf", Fate::setting, "give the script MS_LABEL and its kin", false,
         sfx::exports_flag},
        {"--cleanup", Fate::setting, "run this after the script, however that ends", true},
        {"--license", Fate::setting, "terms that the recipient must accept", true},
        {"--help-header", Fate::setting, "a text to open the archive's --help", true},
        {"--lsm", Fate::setting, "a text for the archive's --lsm", true},
        {"--packaging-date", Fate::setting, "a text for the archive's --info", true},

        {"--chown", Fate::moot, "the files are always the recipient's"},
        {"--nochown", Fate::moot, "the same"},
        {"--copy", Fate::moot, "the archive is closed before the script runs"},
        {"--nox11", Fate::moot, "no window is ever opened"},
        {"--nowait", Fate::moot, "the same"},
        {"--nomd5", Fate::moot, "CRC-32 is always checked, and MD5 never"},
        {"--nocrc", Fate::moot, "the same"},
        {"--ssl-no-md", Fate::moot, "there is no OpenSSL"},
        {"--tar-quietly", Fate::moot, "there is no tar"},
        {"--tar-format", Fate::moot, "the same", true},
        {"--untar-extra", Fate::moot, "only flags that would change nothing", true},
        {"--comp-extra", Fate::moot, "there is no outside compressor", true},
        {"--header", Fate::moot, "only makeself's own, makeself-header.sh", true},

        {"--base64", Fate::refused, "run base64 on the finished file"},
        {"--preextract", Fate::refused, "do that first in the script that runs"},
        {"--sign", Fate::refused, "sign with a minisign key, by --sign-key"},
        {"--gpg-asymmetric-encrypt-sign", Fate::refused, "use --gpg-encrypt, and --sign-key"}};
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
    for (std::size_t fate = 0; fate < headings.size(); ++fate) {
        text.append("\n").append(headings[fate]).append("\n");
        for (const MakeselfFlag& flag : all_flags()) {
            if (flag.fate == static_cast<Fate>(fate)) {
                std::string line =
                    "  " + std::string(flag.name) + (flag.takes_value ? " VALUE" : "");
                line.resize(std::max(line.size() + 1, help_column), ' ');
                text.append(line)
                    .append(flag.ours.empty() ? "the default" : flag.ours)
                    .append("\n");
            }
        }
    }
    return text;
}

}  // namespace sfxgen

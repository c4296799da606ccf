#include "commands/sign.hpp"

#include <iostream>

#include "open/archived_files.hpp"
#include "protect/signature.hpp"
#include "support/error.hpp"
#include "support/path.hpp"

namespace sfxgen {

void sign_archive(const Command& command) {
    const std::string& path = command.inputs.at(0);
    if (!is_regular_file(path) || !holds_archive(path)) {
        throw UsageError("no output", "name it with -o; without that, --sign takes an archive");
    }
    const OutputFile output(path);
    const MinisignKey key = *obtain_secrets(command.protection).signing_key;
    // A copy, so that the archive is not open when it is replaced, which Windows would refuse.
    File copy = output.scratch();
    copy.write_rest_of(File::open(path));
    check_unless_encrypted(path);
    const File unsigned_archive = without_signature(std::move(copy));
    output.write(false, [&](File& file) { write_signed(unsigned_archive, key, file); });
    if (!command.quiet) {
        std::cout << "Signed " << printable(path) << " by key " << key_name(key.id) << ".\n";
    }
}

}  // namespace sfxgen

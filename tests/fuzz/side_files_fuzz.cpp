// Any bytes as each of the files that flags name: a text, a password, an icon, the keys, a
// signature, and the Windows program whose resources a launcher takes.
#include "emit/pe_resources.hpp"
#include "emit/version_info.hpp"
#include "fuzz/target.hpp"
#include "input/text_file.hpp"
#include "protect/minisign_keys.hpp"
#include "protect/passwords.hpp"
#include "protect/signature.hpp"

void sfxgen::test::try_input(Input input) {
    const File file = file_in_memory(input.rest());
    const std::string& path = file.name();
    allow_refusal(
        [&] { require(is_utf8(as_utf8(read_text_file(path, 4 * kib))), "a text is not UTF-8"); });
    allow_refusal([&] { new_password({path, "", std::nullopt}); });
    allow_refusal([&] { resource_section({.icon = read_icon(path)}, 0); });
    const ProgramResources inherited = resources_of_program(file);
    resource_section({.icon = inherited.icon,
                      .version_info = version_info({"name", "1.2", ""}, inherited.version_info)},
                     0);
    version_info({"", std::string(as_text(input.rest()).substr(0, 64)), ""}, input.rest());
    allow_refusal([&] { read_public_key(path); });
    allow_refusal([&] { verify_signature(file, path, {{}, path}); });
    // A key may take a gigabyte to open, by design.
    allow_refusal([&] {
        read_secret_key(path,
                        []() -> std::string { throw Error(std::string_view(), "no password"); });
    });
}

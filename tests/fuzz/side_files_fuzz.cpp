// Any bytes as each of the files that flags name: a text, a password, an icon and the keys.
#include "emit/pe_resources.hpp"
#include "fuzz/target.hpp"
#include "input/text_file.hpp"
#include "protect/minisign_keys.hpp"
#include "protect/passwords.hpp"

void sfxgen::test::try_input(Input input) {
    const File file = file_in_memory(input.rest());
    const std::string& path = file.name();
    allow_refusal(
        [&] { require(is_utf8(as_utf8(read_text_file(path, 4 * kib))), "a text is not UTF-8"); });
    allow_refusal([&] { new_password({path, "", std::nullopt}); });
    allow_refusal([&] { resource_section({.icon = read_icon(path)}, 0); });
    allow_refusal([&] { read_public_key(path); });
    // A key may take a gigabyte to open, by design.
    allow_refusal([&] {
        read_secret_key(path,
                        []() -> std::string { throw Error(std::string_view(), "no password"); });
    });
}

// Any bytes as an encrypted container. The seeds have the password "secret" and a low work factor,
// and each holds a container that ends in zeros; whatever opens has to.
#include "fuzz/target.hpp"
#include "open/opened_archive.hpp"

void sfxgen::test::try_input(Input input) {
    constexpr Size highest_quick_factor = 3;
    const File file = file_in_memory(input.rest());
    sfx::Decryption decryption{};
    decryption.ciphertext = source_in(file, 0);
    if (sfx::read_age_header(decryption.ciphertext, decryption.header) != nullptr ||
        decryption.header.work_factor > highest_quick_factor ||
        sfx::derive_key(decryption, sfx::span_of("secret"), false) != nullptr) {
        return;
    }
    const sfx::Source source = sfx::decrypted_source(decryption);
    Bytes plain(source.size);
    if (source.read(source, 0, plain.data(), plain.size()) == nullptr) {
        require(plain.back() == 0 && as_text(plain).starts_with("SFX"),
                "a changed container has opened");
    }
}

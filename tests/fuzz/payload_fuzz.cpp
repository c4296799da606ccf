// Any bytes as a file that is given to sfxgen --check: the search for its container in source and
// behind each kind of image, the checksum, and the signature.
#include "emit/image_checksum.hpp"
#include "fuzz/target.hpp"
#include "open/payload_finder.hpp"
#include "protect/signature.hpp"
#include "textbook/reader.hpp"

void sfxgen::test::try_input(Input input) {
    const File file = file_in_memory(input.rest());
    read_source_payload(as_text(input.rest()));
    allow_refusal([&] { read_textbook_program(as_text(input.rest()), "input"); });
    claimed_signer(file);
    allow_refusal([&] {
        verify_signature(file, "input", {{{Bytes(key_id_size), Bytes(32, 1)}}, std::nullopt});
    });
    allow_refusal([&] {
        if (const Size start = find_binary_payload(file).value_or(0); start > 0) {
            is_image_intact(file.read_at(0, start), 1);
            is_image_intact(file.read_at(0, start), 2);
        }
    });
}

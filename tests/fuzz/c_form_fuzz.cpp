// The decoder of the C form gets any bytes, with buffers of just the size that it was promised. The
// same bytes also go through the encoder and back, and through the reader of `sfxgen --extract`.
#include "c/decoder.h"
#include "c_form/c_payload.hpp"
#include "checksum.hpp"
#include "fuzz/target.hpp"

namespace sfxgen::test {
namespace {

Bytes copy_of(ByteView bytes) {
    return {bytes.begin(), bytes.end()};
}

void decode_in_pieces(const Bytes& packed, Size size, const LzmShared& shared, Size piece_size) {
    const sfxc_shared parts{shared.priors.data(), shared.dictionary.data(),
                            shared.dictionary.size(), shared.window};
    const sfxc_file file{"", size, 0, packed.data(), packed.size()};
    Bytes window(sfxc_window_needed(&parts, &file));
    Bytes piece(piece_size);
    sfxc_stream stream;
    sfxc_start(&stream, &parts, &file, window.data(), window.size());
    Size total = 0;
    int error = 0;
    for (std::size_t count = piece_size; count == piece_size && error == 0; total += count) {
        error = sfxc_continue(&stream, piece.data(), piece.size(), &count);
    }
    require(error == SFXC_DAMAGED || (error == SFXC_OK && total == size), "a wrong ending");
}

void unpack(ByteView fields) {
    Bytes payload = copy_of(as_bytes("SFXC\1"));
    append(payload, fields);
    const U32 checksum = sfx::checksum(0, payload.data(), payload.size());
    payload.resize(payload.size() + 4);
    set_field(payload, payload.size() - 4, 4, checksum);
    allow_refusal([&] { unpack_c_payload(payload, "input"); });
}

}  // namespace

void try_input(Input input) {
    const Size how = input.take();
    if (how % 4 == 0) {
        return unpack(input.rest());
    }
    const Size size = input.take(2);
    LzmShared shared{
        Bytes(lzm_model_size(), static_cast<Byte>(input.take())), {}, 16 + input.take() * 4};
    shared.dictionary = copy_of(input.take_bytes(std::min(input.take(), shared.window)));
    if (how % 4 > 1) {
        decode_in_pieces(copy_of(input.rest()), size, shared, how / 4 + 1);
    } else if (!input.rest().empty()) {
        const Bytes packed = encode_lzm(input.rest(), shared, {(how & 4) != 0, (how & 8) != 0});
        require(decode_lzm(packed, input.rest().size(), shared) == copy_of(input.rest()),
                "it does not come back");
    }
}

}  // namespace sfxgen::test

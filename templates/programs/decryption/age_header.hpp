// Reads the envelope and the header of an encrypted container. Neither holds a secret.
#pragma once

#include "archive/blocks.hpp"
#include "programs/decryption/age_format.hpp"
#include "programs/decryption/chacha_poly.hpp"

namespace sfx {

constexpr int age_header_room = 200;

struct AgeHeader {
    Byte text[envelope_size + age_header_room];
    Span covered;  // by the MAC
    Byte labelled_salt[age_label_size + age_secret_size];
    Size work_factor;
    Byte wrapped_key[age_secret_size + tag_size];
    Byte mac[digest_size];
    const Byte* payload_nonce;

    Size chunks_start;  // in the source
    Size chunks_size;
    bool is_bare;        // it has no envelope
    bool fits_envelope;  // so it is not damaged
};

inline void expect_text(Reader& reader, String text) {
    while (*text != 0) {
        reader.require(reader.byte() == static_cast<Byte>(*text++));
    }
}

// Without padding, and with zeros for the bits that are left over.
inline void read_base64(Reader& reader, Byte* bytes, Size size) {
    U32 bits = 0;
    int count = 0;
    for (Size done = 0; done < size;) {
        const U32 digit = reader.byte();
        const U32 value = digit - 'A' < 26   ? digit - 'A'
                          : digit - 'a' < 26 ? digit - 'a' + 26
                          : digit - '0' < 10 ? digit - '0' + 52
                          : digit == '+'     ? 62
                                             : 63;
        reader.require(value < 63 || digit == '/');
        bits = bits << 6 | value;
        if ((count += 6) >= 8) {
            bytes[done++] = static_cast<Byte>(bits >> (count -= 8));
        }
    }
    reader.require((bits & ((1U << count) - 1)) == 0);
}

// Up to the end of its line. One that is far too high need not come out right.
inline Size read_work_factor(Reader& reader) {
    Size value = 0;
    for (U32 digit = 0; (digit = reader.byte()) != '\n' && reader.require(digit - '0' < 10);) {
        value = smaller(value * 10 + digit - '0', 1000);
        reader.require(value > 0);
    }
    reader.require(value > 0);
    return value;
}

// The envelope's checksum is of its field for the size, and of the age file up to its first chunk.
inline U32 envelope_checksum(const Byte* envelope, Size header_size) {
    return checksum(0, envelope + 8, envelope_size - 8 + header_size);
}

// By its first bytes: an envelope, or an age file that another tool has written.
inline bool is_encrypted(const Source& source) {
    Byte magic[5] = {};
    source.read(source, 0, magic, smaller(source.size, 4));
    return number_among(reinterpret_cast<String>(magic), "SFXE\0age-\0") < 2;
}

// `header` is zero.
inline Cause read_age_header(const Source& source, AgeHeader& header) {
    const Size count = smaller(source.size, sizeof header.text);
    const Cause cause = source.read(source, 0, header.text, count);
    if (cause != nullptr) {
        return cause;
    }
    Reader reader{header.text, header.text + count, false};
    header.is_bare = *header.text == 'a';
    if (!header.is_bare) {
        expect_text(reader, envelope_magic);
        reader.next = header.text + smaller(count, envelope_size);
    }
    const Byte* start = reader.next;
    expect_text(reader, age_opening);
    for (int at = 0; at < age_label_size; ++at) {
        header.labelled_salt[at] = age_salt_label[at];
    }
    read_base64(reader, header.labelled_salt + age_label_size, age_secret_size);
    expect_text(reader, " ");
    header.work_factor = read_work_factor(reader);
    if (!reader.is_damaged && header.work_factor > highest_work_factor) {
        return "its work factor is over the limit of 20";
    }
    read_base64(reader, header.wrapped_key, sizeof header.wrapped_key);
    expect_text(reader, "\n---");
    header.covered = {start, static_cast<Size>(reader.next - start)};
    expect_text(reader, " ");
    read_base64(reader, header.mac, sizeof header.mac);
    expect_text(reader, "\n");
    if (!reader.require(reader.left() > age_secret_size + tag_size)) {
        return "the archive is damaged or cut short";
    }
    header.payload_nonce = reader.next;
    header.chunks_start = reader.next + age_secret_size - header.text;

    // Another tool's file may stand behind the envelope, and then runs to the end.
    header.fits_envelope =
        !header.is_bare && load_four(header.text + 4) ==
                               envelope_checksum(header.text, header.chunks_start - envelope_size);
    const Size end =
        header.fits_envelope
            ? envelope_size + (Size{load_four(header.text + 12)} << 32 | load_four(header.text + 8))
            : source.size;
    header.chunks_size = end - header.chunks_start;
    return end > source.size            ? "the archive is cut short"
           : end <= header.chunks_start ? damaged
                                        : nullptr;
}

}  // namespace sfx

#include "codecs/filters/split.hpp"

#include <array>

#include "codecs/filters/code_finder.hpp"
#include "codecs/filters/table_finder.hpp"
#include "codecs/sample.hpp"
#include "container/fields.hpp"
#include "decoders/split.hpp"

namespace sfxgen {
namespace {

// The encoders keep positions in 24 bits.
constexpr Size largest_result = 16 * mib - 1;
constexpr Size longest_note = 12;

struct StreamWriter {
    const Byte* raw;
    sfx::Places places;
    Size at = 0;
    std::array<Bytes, sfx::stream_count> streams{};

    U32 pass_byte() {
        streams[sfx::opcode_stream].push_back(raw[at]);
        return raw[at++];
    }

    void skip_to(Size start) {
        append(streams[sfx::plain_stream], ByteView(raw + at, start - at));
        at = start;
    }

    void move_word(sfx::CodeStream stream, U32 shift) {
        const U32 word = sfx::shift_address(sfx::load_four(raw + at), shift);
        for (int bits = 24; bits >= 0; bits -= 8) {
            streams[stream].push_back(static_cast<Byte>(word >> bits));
        }
    }
};

struct Parts {
    std::vector<CodeStretch> code;
    std::vector<sfx::Table> tables;
};

Parts find_parts(ByteView raw) {
    Parts parts{find_code(raw), {}};
    for (Size i = 0; i <= parts.code.size(); ++i) {
        std::ranges::copy(find_tables(raw, i > 0 ? parts.code[i - 1].end : 0,
                                      i < parts.code.size() ? parts.code[i].start : raw.size()),
                          std::back_inserter(parts.tables));
    }
    const Size room = (largest_result - raw.size()) / longest_note - sfx::stream_count;
    parts.code.resize(std::min<Size>(parts.code.size(), room));
    parts.tables.resize(std::min<Size>(parts.tables.size(), room - parts.code.size()));
    return parts;
}

}  // namespace

std::optional<Size> detect_split(ByteView raw) {
    const Bytes sample = take_sample(raw, mib, 0, 64);
    const Parts parts = find_parts(sample);
    // Roughly the bytes that it saves.
    Size saving = 0;
    for (const CodeStretch& stretch : parts.code) {
        saving += (stretch.end - stretch.start) / 32;
    }
    for (const sfx::Table& table : parts.tables) {
        saving += table.count / 4;
    }
    return saving > sample.size() / 4096 + 64 ? std::optional<Size>(0) : std::nullopt;
}

Bytes apply_split(ByteView raw, Size /*parameter*/, const sfx::Gap* gaps) {
    const Parts parts = find_parts(raw);
    Bytes bytes(raw.begin(), raw.end());
    for (const sfx::Table& table : parts.tables) {
        sfx::convert_table(table, bytes.data(), bytes.size(), false);
    }
    StreamWriter side{bytes.data(), {gaps, 0}};
    Bytes notes;
    Size end = 0;
    for (const CodeStretch& stretch : parts.code) {
        put_number(notes, stretch.start - end);
        put_number(notes, (stretch.end - stretch.start) * 2 + (stretch.is_64_bit ? 1 : 0));
        side.skip_to(stretch.start);
        end = stretch.end;
        sfx::walk_code(side, end, stretch.is_64_bit);
    }
    side.skip_to(bytes.size());
    notes.resize(notes.size() + 2);
    Size start = 0;
    for (const sfx::Table& table : parts.tables) {
        put_number(notes, table.start - start);
        put_number(notes, table.count);
        put_number(notes, table.stride * 4 + table.style);
        start = table.start;
    }

    bytes.clear();
    for (const Bytes& stream : side.streams) {
        put_number(bytes, stream.size());
    }
    for (const Bytes& stream : side.streams) {
        append(bytes, stream);
    }
    append(bytes, notes);
    return bytes;
}

}  // namespace sfxgen

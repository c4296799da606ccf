#include "codecs/filters/filters.hpp"

#include <algorithm>
#include <array>

#include "codecs/excerpt.hpp"
#include "codecs/filters/program_parts.hpp"
#include "decoders/filters/split.hpp"
#include "support/fields.hpp"

namespace sfxgen {
namespace {

// The encoders keep positions in 24 bits.
constexpr Size largest_result = 16 * mib - 1;
constexpr Size longest_note = 12;  // the description of one range or table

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

    void put_word(sfx::CodeStream stream, U32 word) {
        for (int bits = 24; bits >= 0; bits -= 8) {
            streams[stream].push_back(static_cast<Byte>(word >> bits));
        }
    }

    void move_word(sfx::CodeStream stream, U32 shift) {
        put_word(stream, sfx::shift_address(sfx::load_four(raw + at), shift));
    }

    void walk_arm64(Size end, U32 shift) {
        for (; at + 4 <= end; at += 4) {
            put_word(sfx::opcode_stream,
                     sfx::convert_instruction(sfx::load_four(raw + at), places.of(at) + shift, 1));
        }
    }
};

struct Parts {
    std::vector<CodeRange> code;
    std::vector<sfx::Table> tables;
};

// Calls `find` on each gap between the ranges of code, and joins the results.
template <typename Find>
auto find_between(const std::vector<CodeRange>& code, ByteView raw, Find find) {
    decltype(find(raw, 0, 0)) all;
    for (Size i = 0; i <= code.size(); ++i) {
        std::ranges::copy(
            find(raw, i > 0 ? code[i - 1].end : 0, i < code.size() ? code[i].start : raw.size()),
            std::back_inserter(all));
    }
    return all;
}

Parts find_parts(ByteView raw) {
    Parts parts{find_x86_code(raw), {}};
    std::ranges::copy(find_between(parts.code, raw, find_arm64_code),
                      std::back_inserter(parts.code));
    std::ranges::stable_sort(parts.code, {}, &CodeRange::start);
    parts.tables = find_between(parts.code, raw, find_tables);
    const Size room = (largest_result - raw.size()) / longest_note - sfx::stream_count;
    parts.code.resize(std::min<Size>(parts.code.size(), room));
    parts.tables.resize(std::min<Size>(parts.tables.size(), room - parts.code.size()));
    return parts;
}

}  // namespace

std::optional<Size> detect_split(ByteView raw) {
    const Bytes excerpt = take_excerpt(raw, mib, 0, 64);
    const Parts parts = find_parts(excerpt);
    // Roughly the bytes that it saves.
    Size saving = 0;
    for (const CodeRange& range : parts.code) {
        saving += (range.end - range.start) / 32;
    }
    for (const sfx::Table& table : parts.tables) {
        saving += table.count / 4;
    }
    return saving > excerpt.size() / 4096 + 64 ? std::optional<Size>(0) : std::nullopt;
}

Bytes apply_split(ByteView raw, Size /*parameter*/, const sfx::Gap* gaps) {
    const Parts parts = find_parts(raw);
    Bytes bytes(raw.begin(), raw.end());
    for (const sfx::Table& table : parts.tables) {
        sfx::convert_table(table, bytes.data(), bytes.size(), false);
    }
    StreamWriter side{bytes.data(), {gaps, 0}};
    sfx::CodeWalker walker{};
    walker.build();
    Bytes notes;
    Size end = 0;
    for (const CodeRange& range : parts.code) {
        put_number(notes, range.start - end);
        put_number(notes, (range.end - range.start) * 4 + range.kind);
        side.skip_to(range.start);
        end = range.end;
        if (range.kind == sfx::arm64_code) {
            const U32 phase = find_page_phase(raw, range, side.places);
            put_number(notes, phase);
            side.walk_arm64(end, phase);
        } else {
            walker.walk_code(side, end, range.kind == sfx::x86_64_code);
        }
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

std::vector<Stream> streams_of_split(ByteView filtered) {
    const Byte* next = filtered.data();
    std::vector<Stream> streams;
    for (Size end = 0; streams.size() < sfx::stream_count;) {
        end += sfx::read_short_number(next, filtered.data() + filtered.size());
        streams.push_back({end, streams.size() > sfx::opcode_stream});
    }
    for (Stream& stream : streams) {
        stream.end += next - filtered.data();
    }
    return streams;
}

}  // namespace sfxgen

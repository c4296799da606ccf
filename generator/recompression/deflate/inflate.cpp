#include "recompression/deflate/inflate.hpp"

#include <utility>

#include "decoders/methods/copy_match.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

// No encoder's blocks come near these.
constexpr Size largest_block_data = 16 * mib;
constexpr Size largest_block_plain = 32 * mib;

[[noreturn]] void fail_as_changed() {
    throw Error("an input", "changed while it was being read");
}

struct BlockFacts {
    Size plain_size = 0;
    Size fingerprint = 0;
    Size end_bit = 0;  // in the scan buffer
    U32 shortest_copy = sfx::longest_copy + 1;
    U32 farthest_copy = 0;
    bool is_valid = false;
};

BlockFacts measure_block(sfx::DeflateReader& reader, ScanBuffer& input, Size first_bit,
                         Size plain_before) {
    for (Size wanted = 64 * kib;; wanted *= 4) {
        const ByteView data = input.from(first_bit / 8, wanted);
        reader.bytes = data.data();
        reader.size = data.size();
        reader.position = first_bit % 8;
        BlockFacts block;
        Size count = 0;
        block.is_valid = reader.read_block([&](sfx::Token token, Byte literal) {
            const bool is_in_reach = token.distance <= plain_before + block.plain_size;
            block.plain_size += token.length;
            if (token.distance > 0) {
                block.shortest_copy = std::min<U32>(block.shortest_copy, token.length);
                block.farthest_copy = std::max<U32>(block.farthest_copy, token.distance);
            }
            block.fingerprint = (block.fingerprint ^ block.fingerprint >> 31) * 0x9E3779B97F4A7C15 +
                                (Size{token.distance} << 32 | token.length << 8 | literal) + 1;
            return is_in_reach && ++count <= sfx::max_block_tokens;
        });
        block.is_valid = block.is_valid && block.plain_size <= largest_block_plain;
        block.end_bit = first_bit / 8 * 8 + reader.position;
        // Zeros past the end of the window may look like damage before they are stepped over.
        const bool has_run_out = reader.position + 64 > data.size() * 8;
        if (block.is_valid || !has_run_out || first_bit / 8 + data.size() == input.size() ||
            wanted >= largest_block_data) {
            return block;
        }
    }
}

}  // namespace

Measured measure_stream(ScanBuffer& input, Size start, Size segment_size) {
    sfx::DeflateReader reader;
    std::vector<Segment> segments;
    Size plain_size = 0;
    for (Size bit = start * 8; segments.empty() || !segments.back().is_last;) {
        const BlockFacts block = measure_block(reader, input, bit, plain_size);
        if (!block.is_valid) {
            return {{}, block.end_bit / 8};
        }
        if (segments.empty() ||
            (segments.back().plain_size >= segment_size && block.plain_size > 0)) {
            segments.emplace_back().data = bit / 8;
            segments.back().lead_bits = bit % 8;
        }
        Segment& segment = segments.back();
        bit = block.end_bit;
        segment.end_bit = bit - segment.data * 8;
        segment.plain_size += block.plain_size;
        segment.fingerprint = segment.fingerprint * 31 + block.fingerprint + segment.end_bit;
        segment.shortest_copy = std::min(segment.shortest_copy, block.shortest_copy);
        segment.farthest_copy = std::max(segment.farthest_copy, block.farthest_copy);
        segment.is_last = reader.header.is_last;
        plain_size += block.plain_size;
    }
    const Size end = segments.back().end();
    return {std::move(segments), end};
}

Bytes inflate(ByteView data, const Segment& segment) {
    Bytes plain(segment.history.size() + segment.plain_size);
    std::ranges::copy(segment.history, plain.begin());
    Size done = segment.history.size();
    Byte* const bytes = plain.data();
    const Size size = plain.size();
    const auto expand = [&](sfx::Token token, Byte literal) {
        if (token.distance > 0) {
            return sfx::copy_match(bytes, size, std::exchange(done, done + token.length),
                                   token.distance, token.length);
        }
        if (done < size) {
            bytes[done] = literal;
        }
        return done++ < size;
    };
    sfx::DeflateReader reader{data.data(), data.size(), segment.lead_bits, {}, {}, {}};
    while (reader.position < segment.end_bit) {
        if (!reader.read_block(expand)) {
            fail_as_changed();
        }
    }
    return plain;
}

BlockReader::BlockReader(ByteView data, const Segment& segment) : end_bit_(segment.end_bit) {
    reader_.bytes = data.data();
    reader_.size = data.size();
    reader_.position = segment.lead_bits;
}

void BlockReader::read(sfx::DeflateBlock& block) {
    U32 count = 0;
    U32 size = 0;
    if (!reader_.read_block([&](sfx::Token token, Byte /*literal*/) {
            block.tokens[count % sfx::max_block_tokens] = token;
            size += token.length;
            return ++count <= sfx::max_block_tokens;
        })) {
        fail_as_changed();
    }
    block.header = reader_.header;
    block.count = count;
    block.size = size;
}

}  // namespace sfxgen

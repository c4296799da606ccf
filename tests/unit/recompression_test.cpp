#include <doctest/doctest.h>

#include "decoders/stages/recipe.hpp"
#include "recompression/deflate/range.hpp"
#include "recompression/finder.hpp"
#include "recompression/range_plan.hpp"
#include "unit/decode.hpp"
#include "unit/deflated_data.hpp"

namespace sfxgen::test {
namespace {

FoundStreams streams_in(ByteView bytes) {
    ScanBuffer input(bytes);
    return find_streams(input).deflate;
}

std::vector<PlannedRange> ranges_in(ByteView bytes) {
    StreamCounts counts;
    return plan_ranges(streams_in(bytes), bytes.size(), kib, counts);
}

std::optional<Bytes> rebuilt(const ExpandedRange& range, Size size) {
    const auto rows = decode(sfx::pictures_decoder, range.pictures, Bytes(range.rows_size));
    if (!rows) {
        return std::nullopt;
    }
    Bytes nested(range.nested_size);
    const sfx::RecipeTask task{range.plain.data(), range.plain.size(), rows->data(),
                               rows->size(),       nested.data(),      nested.size()};
    return decode(sfx::recipe_decoder, range.recipe, Bytes(size), 0, &task);
}

struct Outcome {
    Bytes plain;
    Size recipe_size = 0;
    Size pictures_size = 0;
    Size range_count = 0;

    bool shows(ByteView part) const {
        return as_text(plain).find(as_text(part)) != std::string_view::npos;
    }
};

// Requires that each range comes back.
Outcome expanded(ByteView bytes) {
    Outcome outcome;
    for (const auto& [start, size, streams] : ranges_in(bytes)) {
        StreamCounts counts;
        if (const auto range = expand_range(bytes.subspan(start), size, streams, {}, counts)) {
            const bool comes_back =
                as_text(rebuilt(*range, size).value()) == as_text(bytes.subspan(start, size));
            REQUIRE(comes_back);
            append(outcome.plain, range->plain);
            outcome.recipe_size += range->recipe.size();
            outcome.pictures_size += range->pictures.size();
            ++outcome.range_count;
        }
    }
    return outcome;
}

Bytes mixed_plain() {
    Bytes plain = prose(90'000, 1);
    append(plain, patchwork(60'000, 2));
    append(plain, ByteView(program(3, 0)).first(40'000));
    return plain;
}

TEST_CASE("no setting of zlib costs more than a few bytes") {
    const Bytes plain = mixed_plain();
    std::vector<Deflating> settings;
    for (int level = 1; level <= 9; ++level) {
        settings.push_back({level, 31});
    }
    for (const int strategy : {Z_FILTERED, Z_HUFFMAN_ONLY, Z_RLE, Z_FIXED}) {
        settings.push_back({6, 15, 8, strategy});
    }
    settings.insert(settings.end(), {{6, 31, 9}, {9, 31, 5}, {5, 28, 7}});
    for (const Deflating& how : settings) {
        INFO(how.level, " ", how.window_bits, " ", how.memory_level, " ", how.strategy);
        const Outcome outcome = expanded(deflated(plain, how));
        CHECK(outcome.shows(plain));
        CHECK(outcome.recipe_size <= 120);
    }
}

TEST_CASE("flushes, with their empty and stored blocks, are not lost") {
    const Bytes plain = mixed_plain();
    for (const int flush : {Z_PARTIAL_FLUSH, Z_SYNC_FLUSH, Z_FULL_FLUSH, Z_BLOCK}) {
        INFO(flush);
        CHECK(expanded(deflated(plain, {.window_bits = 31, .flush = flush})).shows(plain));
    }
}

// A zlib stream from an encoder that chooses its tokens, codes and padding by whim.
std::pair<Bytes, Bytes> whimsical_stream(U32 seed) {
    std::mt19937 random(seed);
    Bytes plain = prose(300, seed);
    Bytes stream(mib);
    sfx::DeflateWriter writer{stream.data(), stream.size(), 0, 0, 0};
    writer.put_bits(0x9C78, 16);
    sfx::DeflateHeader stored{};
    stored.padding = 21;
    writer.put_block(stored, nullptr, plain.size(), plain.data());
    for (Size left = 12; left-- > 0;) {
        sfx::DeflateHeader header{};
        header.is_last = left == 0;
        header.type = sfx::fixed_type;
        header.use_fixed_codes();
        if (random() % 2 == 0) {
            // The fixed codes, with symbols that cannot occur, spelled without any run.
            header.type = sfx::dynamic_type;
            header.literal_count = sfx::first_distance_symbol;
            header.distance_count = sfx::distance_symbol_count;
            header.run_code_count = sfx::run_symbol_count;
            std::ranges::fill(header.run_lengths, 5);
            for (const Byte length : header.lengths) {
                header.runs[header.run_count++] = {length, 1};
            }
        }
        const Size start = plain.size();
        std::vector<sfx::Token> tokens(random() % 3 == 0 ? 0 : 400);
        for (sfx::Token& token : tokens) {
            token = random() % 4 > 0
                        ? sfx::Token{1, 0}
                        : sfx::Token{
                              static_cast<U16>(3 + random() % (1 + random() % 256)),
                              static_cast<U16>(1 + random() % std::min<Size>(plain.size(), 32768))};
            for (Size i = 0; i < token.length; ++i) {
                plain.push_back(token.distance > 0 ? plain[plain.size() - token.distance]
                                                   : random());
            }
        }
        writer.put_block(header, tokens.data(), tokens.size(), plain.data() + start);
    }
    writer.put_padding(random());
    stream.resize(writer.size);
    put_big(stream, adler32(1, plain.data(), plain.size()));
    return {stream, plain};
}

TEST_CASE("an encoder that nothing predicts is still followed bit for bit") {
    for (U32 seed = 0; seed < 10; ++seed) {
        const auto [stream, plain] = whimsical_stream(seed);
        INFO("seed ", seed);
        CHECK(expanded(stream).shows(plain));
    }
}

TEST_CASE("a stream is found behind each kind of header, at any place") {
    const Bytes plain = prose(20'000, 1);
    const Bytes bare = deflated(plain);
    const Bytes small_window = deflated(plain, {.window_bits = 12});
    using namespace std::string_view_literals;
    for (const auto& [header, stream] : std::vector<std::pair<std::string_view, Bytes>>{
             {"", gzipped(plain)},
             {"\x1F\x8B\10\36\0\0\0\0\0\3\2\0abname\0comment\0cc"sv, bare},
             {"", deflated(plain, {.window_bits = 15})},
             {">>\nstream\r\n", small_window},
             {">>stream\n", small_window},
             {"", zip_of({plain}, false)}}) {
        Bytes bytes = random_bytes(1001 + header.size(), 5);
        append(bytes, as_bytes(header));
        append(bytes, stream);
        append(bytes, random_bytes(100, 6));
        const std::string shown(header);
        INFO(shown);
        CHECK(expanded(bytes).shows(plain));
    }
}

TEST_CASE("a zip's checksums, sizes and directory are not stored twice") {
    std::vector<Bytes> files;
    for (U32 seed = 0; seed < 60; ++seed) {
        files.push_back(prose(1000 + seed, seed));
    }
    for (const bool has_descriptors : {false, true}) {
        const Outcome outcome = expanded(zip_of(files, has_descriptors));
        Bytes crc;
        put_little(crc, crc_of(files[10]), 4);
        const std::string_view text = as_text(outcome.plain);
        CHECK(outcome.shows(files[10]));
        CHECK_FALSE(outcome.shows(crc));
        CHECK(text.find("Class10.class") == text.rfind("Class10.class"));
        CHECK(outcome.recipe_size < 250);
    }
}

TEST_CASE("no kind of PNG loses a chunk, a filter or a pixel") {
    for (const Drawing& drawing :
         std::vector<Drawing>{{},
                              {.colour_type = 2, .chunk_sizes = {2, 0, 700, 33}},
                              {.colour_type = 4, .chunk_sizes = {mib}},
                              {.width = 203, .colour_type = 3},
                              {.width = 803, .colour_type = 0, .depth = 2},
                              {.colour_type = 0, .depth = 16},
                              {.width = 3, .height = 900, .is_interlaced = true},
                              {.width = 101, .is_interlaced = true}}) {
        INFO(drawing.width, " ", int{drawing.colour_type}, " ", int{drawing.depth});
        const Bytes png = png_of(drawing);
        const Outcome outcome = expanded(png);
        CHECK(outcome.pictures_size > 0);
        CHECK(outcome.pictures_size + outcome.recipe_size < png.size() * 9 / 10);
    }
    const Drawing deep{.depth = 16};
    CHECK(expanded(png_of(deep)).shows(filtered_rows(deep, deep.width, deep.height)));
}

TEST_CASE("streams are undone within streams, but not without end") {
    const Bytes plain = prose(30'000, 1);
    Bytes bytes = plain;
    for (Size depth = 1; depth <= sfx::max_nesting + 1; ++depth) {
        append(bytes, prose(2000, depth));
        bytes = depth % 2 == 0 ? gzipped(bytes) : zip_of({bytes}, true);
        INFO(depth);
        CHECK(expanded(bytes).shows(plain) == (depth <= sfx::max_nesting));
    }
    CHECK(expanded(zip_of({png_of({}), plain}, false)).pictures_size > 0);
}

TEST_CASE("a stream longer than a range is cut between blocks, at any bit") {
    Bytes plain;
    for (U32 seed = 0; plain.size() < 17 * mib; ++seed) {
        const Bytes part = prose(3000, seed);
        for (int copies = 0; copies < 8; ++copies) {
            append(plain, part);
        }
    }
    const Outcome outcome = expanded(gzipped(plain, 4));
    CHECK(outcome.range_count == 3);
    CHECK(outcome.plain.size() == plain.size() + 2 * sfx::deflate_window);
    CHECK(outcome.recipe_size < 400);
}

TEST_CASE("what is cut short, encrypted or no smaller is left alone") {
    const Bytes plain = prose(50'000, 1);
    const Bytes whole = gzipped(plain);
    CHECK(streams_in(ByteView(whole).first(whole.size() - 9)).empty());
    Bytes encrypted = zip_of({plain}, false);
    encrypted[6] |= 1;
    CHECK(expanded(encrypted).range_count == 0);
    CHECK(expanded(gzipped(plain, 0)).range_count == 0);
    CHECK(expanded(gzipped(random_bytes(50'000, 1))).range_count == 0);
}

TEST_CASE("a wrong checksum stays wrong") {
    const Bytes plain = prose(20'000, 1);
    for (auto [bytes, back] :
         {std::pair(gzipped(plain), 6), std::pair(deflated(plain, {.window_bits = 15}), 2)}) {
        bytes.end()[-back] ^= 1;
        CHECK(expanded(bytes).shows(plain));
    }
    Bytes png = png_of({});
    png.end()[-14] ^= 1;
    CHECK(expanded(png).range_count == 0);
}

TEST_CASE("damage anywhere in a file never changes it further") {
    const Bytes whole = zip_of(
        {prose(3000, 1), png_of({.width = 20, .height = 20}), gzipped(prose(2000, 2))}, true);
    std::mt19937 random(1);
    Size count = 0;
    for (int round = 0; round < 100; ++round) {
        Bytes bytes = whole;
        // Half go to the directory and the last descriptor.
        bytes.end()[-1 - static_cast<Signed>(random() % (round % 2 == 0 ? 260 : bytes.size()))] ^=
            1 << random() % 8;
        count += expanded(bytes).range_count;
    }
    CHECK(count >= 95);
}

TEST_CASE("a PNG may end with empty chunks of data") {
    Bytes png = png_of({.width = 60, .height = 60});
    const Size usual = expanded(png).pictures_size;
    const Bytes empty = {0, 0, 0, 0, 'I', 'D', 'A', 'T', 0x35, 0xAF, 0x06, 0x1E};
    png.insert(png.end() - 12, empty.begin(), empty.end());
    CHECK(usual > 0);
    CHECK(expanded(png).pictures_size == usual);
}

TEST_CASE("a bomb is not expanded, nor are many small ones") {
    CHECK(streams_in(gzipped(Bytes(20 * mib))).empty());
    const Bytes one = gzipped(Bytes(60 * kib));
    Bytes many;
    for (int count = 0; count < 3000; ++count) {
        append(many, one);
    }
    Size plain_size = 0;
    for (const PlannedRange& range : ranges_in(many)) {
        for (const FoundStream& found : range.streams) {
            plain_size += found.expanded_size();
        }
    }
    CHECK(plain_size > 60 * mib);
    CHECK(plain_size <= 64 * mib + many.size() * 32);
}

TEST_CASE("a damaged recipe stays within its buffers") {
    const Bytes zip = zip_of(
        {prose(3000, 1), png_of({.width = 20, .height = 20}), whimsical_stream(1).first}, true);
    StreamCounts counts;
    const ExpandedRange whole = expand_range(zip, zip.size(), streams_in(zip), {}, counts).value();
    std::mt19937 random(1);
    Size noticed = 0;
    for (int round = 0; round < 150; ++round) {
        ExpandedRange range = whole;
        Bytes& part = round % 3 == 0 ? range.pictures : round % 3 == 1 ? range.recipe : range.plain;
        part[random() % (1 + random() % part.size())] ^= 1 << random() % 8;
        noticed += rebuilt(range, zip.size()) != zip ? 1 : 0;
    }
    CHECK(noticed > 140);
}

}  // namespace
}  // namespace sfxgen::test

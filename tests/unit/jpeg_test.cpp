// JPEG streams that no usual encoder writes, spelt out bit by bit.
#include <doctest/doctest.h>

#include <random>

#include "codecs/entropy/range_encoder.hpp"
#include "decoders/stages/jpeg.hpp"
#include "recompression/finder.hpp"
#include "recompression/jpeg/jpeg_writer.hpp"
#include "support/zeroed_memory.hpp"

namespace sfxgen::test {
namespace {

// A grey picture of one row of blocks. Each codeword is the symbol itself, in eight bits.
class SpeltJpeg {
public:
    SpeltJpeg(Byte frame_marker, Size columns, Size lines = 8) {
        Bytes quantisers(65, 3);
        quantisers[0] = 0;
        segment(0xDB, quantisers);
        segment(frame_marker,
                {8, high(lines), low(lines), high(columns * 8), low(columns * 8), 1, 1, 0x11, 0});
        for (const Byte kind : {0x00, 0x10}) {
            Bytes table(17);
            table[0] = kind;
            table[8] = 255;
            for (int symbol = 0; symbol < 255; ++symbol) {
                table.push_back(symbol);
            }
            segment(0xC4, table);
        }
    }

    SpeltJpeg& segment(Byte marker, const Bytes& fields) {
        append(bytes_, Bytes{0xFF, marker, high(fields.size() + 2), low(fields.size() + 2)});
        append(bytes_, fields);
        return *this;
    }

    SpeltJpeg& scan(Byte first = 0, Byte last = 63, Byte bit_positions = 0) {
        return segment(0xDA, {1, 1, 0, first, last, bit_positions});
    }

    // A symbol, and the bits that follow it.
    SpeltJpeg& code(U32 symbol, std::string_view following = "") {
        for (int place = 7; place >= 0; --place) {
            bits((symbol >> place & 1) != 0 ? "1" : "0");
        }
        return bits(following);
    }

    SpeltJpeg& bits(std::string_view digits) {
        for (const char digit : digits) {
            pending_ = pending_ * 2 + (digit - '0');
            if (pending_ >= 256) {
                raw(pending_ == 511 ? Bytes{0xFF, 0} : Bytes{low(pending_)});
                pending_ = 1;
            }
        }
        return *this;
    }

    SpeltJpeg& pad(std::string_view pattern = "1111111") {
        for (Size i = 0; pending_ > 1; ++i) {
            bits(pattern.substr(i, 1));
        }
        return *this;
    }

    SpeltJpeg& raw(const Bytes& more) {
        append(bytes_, more);
        return *this;
    }

    Bytes file() { return pad().raw({0xFF, 0xD9}).bytes_; }

private:
    static Byte high(Size number) { return static_cast<Byte>(number >> 8); }
    static Byte low(Size number) { return static_cast<Byte>(number); }

    Bytes bytes_ = {0xFF, 0xD8};
    Size pending_ = 1;  // bits behind a leading 1
};

// Returns "recompressed", or the reason why the file's one stream is left.
std::string fate_of(const Bytes& file) {
    ScanBuffer input(file);
    const Findings found = find_streams(input);
    StreamCounts counts = found.counts.jpeg;
    const ExpandedRange range = write_jpeg_recipe(file, found.jpeg, counts);
    if (counts.recompressed == 1) {
        return rebuilds(sfx::jpeg_decoder, range, file) ? "recompressed" : "rebuilt wrongly";
    }
    const auto* reason = std::ranges::find(counts.left, 1);
    return reason != counts.left.end() ? reason_names.at(reason - counts.left.begin()) : "unseen";
}

constexpr U32 end_of_block = 0;

SpeltJpeg two_blocks(Byte frame_marker = 0xC0, Size lines = 8) {
    SpeltJpeg jpeg(frame_marker, 2, lines);
    return jpeg.scan().code(3, "101").code(0x21, "0").code(end_of_block).code(0).code(end_of_block);
}

SpeltJpeg after_dc_scan(Size columns) {
    SpeltJpeg jpeg(0xC2, columns);
    jpeg.scan(0, 0);
    for (Size block = 0; block < columns; ++block) {
        jpeg.code(0);
    }
    return jpeg.pad();
}

TEST_CASE("any padding, and bytes between and behind the segments, come back") {
    for (const auto* padding : {"1111111", "0000000", "0110100"}) {
        SpeltJpeg jpeg(0xC0, 3);
        jpeg.segment(0xDD, {0, 1}).segment(0xFE, {'h', 'i'}).raw({0xFF, 0xFF}).scan();
        jpeg.code(1, "1").code(end_of_block).pad(padding).raw({0xFF, 0xD0});
        jpeg.code(2, "10").code(end_of_block).pad().raw({0xFF, 0xD1});
        jpeg.code(3, "011").code(end_of_block).pad(padding).raw({0xFF, 0xD2, 7, 7});
        Bytes file = jpeg.file();
        append(file, as_bytes("behind the end"));
        CHECK(fate_of(file) == "recompressed");
    }
}

TEST_CASE("needless runs of zeros come back") {
    SpeltJpeg jpeg(0xC0, 2);
    jpeg.scan().code(0).code(0xF0).code(0xF0).code(end_of_block);
    jpeg.code(0).code(0xE1, "1").code(0xF0).code(0xF0).code(0xF0);
    CHECK(fate_of(jpeg.file()) == "recompressed");
}

TEST_CASE("runs of EOBs come back wherever they are cut") {
    SpeltJpeg jpeg = after_dc_scan(8);
    jpeg.scan(1, 63).code(0x00).code(0x10, "1").code(0x00).code(0x01, "1").code(0x00).code(0x10,
                                                                                           "0");
    CHECK(fate_of(jpeg.file()) == "recompressed");
}

TEST_CASE("a run of EOBs may hold more refining bits than libjpeg would") {
    SpeltJpeg jpeg = after_dc_scan(32);
    jpeg.scan(1, 63, 0x01);
    for (int coefficient = 0; coefficient < 32 * 63; ++coefficient) {
        jpeg.code(0x01, "1");
    }
    jpeg.pad().scan(1, 63, 0x10).code(0x50, "00000");
    for (int third = 0; third < 32 * 21; ++third) {
        jpeg.bits("011");
    }
    CHECK(fate_of(jpeg.file()) == "recompressed");
}

TEST_CASE("the largest coefficients come back") {
    SpeltJpeg jpeg(0xC0, 2);
    jpeg.scan().code(11, "11111111111").code(0x0B, "00000000000").code(end_of_block);
    jpeg.code(12, "000000000001").code(0x0B, "11111111111").code(end_of_block);
    CHECK(fate_of(jpeg.file()) == "recompressed");
}

TEST_CASE("what cannot be rebuilt is left, with its reason") {
    CHECK(fate_of(two_blocks().file()) == "recompressed");
    CHECK(fate_of(two_blocks(0xC9).file()) == "unsupported");
    CHECK(fate_of(two_blocks(0xC0, 0).file()) == "unsupported");
    CHECK(fate_of(two_blocks(0xC0, 16).file()) == "damaged");
    CHECK(fate_of(two_blocks(0xC0, 65535).file()) == "over_limit");
    Bytes cut = two_blocks().file();
    cut.resize(cut.size() - 4);
    CHECK(fate_of(cut) == "damaged");
    CHECK(fate_of(after_dc_scan(1).scan(0, 0).code(0).file()) == "unsupported");
}

TEST_CASE("a short recipe that claims a huge picture is refused at its first row") {
    SpeltJpeg jpeg(0xC2, 1000, 30000);
    const Bytes plain = jpeg.scan(0, 0).file();
    constexpr Size scan_size = 8 * mib;
    const ZeroedArray<sfx::JpegModel> model(1);
    RangeEncoder coder;
    model[0].copied_sizes[1].code(coder, 2);
    for (int segment = 1; segment < 5; ++segment) {
        model[0].copied_sizes[0].code(coder, 0);
    }
    model[0].scan_sizes.code(coder, scan_size);
    model[0].correction_counts.code(coder, 0);
    model[0].is_last_scan[0].code(coder, true);
    const Bytes recipe = coder.finish();

    Bytes made(plain.size() + scan_size, 0xAA);
    const ZeroedArray<sfx::JpegMemory> memory(1);
    const sfx::RecipeTask task{plain.data(), plain.size(), nullptr, 0, nullptr, 0};
    CHECK(!sfx::decode_jpeg(
        {recipe.data(), recipe.size(), made.data(), made.size(), memory.data(), 0, &task}));
    CHECK(memory[0].writers[0].mcu_count == 1000);
}

TEST_CASE("a thumbnail is a stream of its own") {
    const Bytes inner = two_blocks().file();
    Bytes file = {0xFF,
                  0xD8,
                  0xFF,
                  0xE1,
                  static_cast<Byte>((inner.size() + 2) >> 8),
                  static_cast<Byte>(inner.size() + 2)};
    append(file, inner);
    append(file, ByteView(inner).subspan(2));
    ScanBuffer input(file);
    const Extents streams = find_streams(input).jpeg;
    REQUIRE(streams.size() == 2);
    CHECK(streams[0].end == streams[1].start);
    CHECK(streams[0].fingerprint == streams[1].fingerprint);
}

TEST_CASE("the JPEG model gives the same bytes with and without wide vectors") {
    const auto coded = [](bool may_be_wide) {
        const ZeroedArray<sfx::PictureRows> picture(1);
        picture[0].build();
        picture[0].is_wide &= may_be_wide;
        const auto frame = std::make_unique<sfx::JpegFrame>();
        const Bytes header = {8, 0, 8, 1, 0, 1, 1, 0x11, 0};
        REQUIRE(frame->read_header(header.data(), header.size()));
        picture[0].begin_picture(*frame);
        std::mt19937 random(1);
        for (sfx::JpegBlock& block : std::span(picture[0].rows.row_of(0, 0), 32)) {
            for (const Byte place : sfx::zigzag) {
                block.coefficients[place] =
                    static_cast<short>(1 + (random() % 2047 >> random() % 12));
            }
            block.nonzero_count = 63;
        }
        RangeEncoder coder;
        picture[0].code_mcu_row(coder, *frame, 0);
        return coder.finish();
    };
    CHECK(coded(true) == coded(false));
}

}  // namespace
}  // namespace sfxgen::test

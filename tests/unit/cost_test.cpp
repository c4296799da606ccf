// The cost, the table of modes, and the choices that follow from them.
#include <doctest/doctest.h>

#include "choice/estimate.hpp"
#include "choice/packer.hpp"
#include "unit/sample_data.hpp"

namespace sfxgen::test {
namespace {

constexpr Picoseconds one_second = 1'000'000'000 * nanosecond;

std::string names_of(const Methods& methods) {
    std::string names;
    for (const Method* method : methods) {
        names.append(names.empty() ? "" : " ").append(method->name);
    }
    return names;
}

// An extractor in which every module has the same size.
class FlatEmitter : public Emitter {
public:
    explicit FlatEmitter(Size module_size) : module_size_(module_size) {}
    Sizes measure(const PayloadShape& shape) const override {
        return {shape.size(), 0, shape.modules().size() * module_size_};
    }
    void write(const Payload& /*payload*/, File& /*output*/) const override {}
    void check_payload_size(Size /*size*/) const override {}

private:
    Size module_size_;
};

// The blocks of an archive of one file.
struct OneFile {
    OneFile(const Bytes& bytes, const PackOptions& options)
        : entries(entries_of(bytes)),
          blocks(entries, Content(std::vector<const Entry*>{entries.data()}), {}, options,
                 OutputFile("/dev/null")) {}

    static Entries entries_of(const Bytes& bytes) {
        File file = File::temporary("", "test");
        file.write(bytes);
        Entries entries(1);
        entries[0].path = "file";
        entries[0].size = bytes.size();
        entries[0].content_kind = ContentKind::text;
        entries[0].spooled = std::make_shared<const File>(std::move(file));
        return entries;
    }

    Entries entries;
    RawBlocks blocks;
};

// The method that the one block of content gets, if lzr saves 5,000 bytes and takes a second more.
std::string_view winner(Rate rate, Size module_size, const char* method_of_index) {
    const OneFile file(Bytes(100'000), {});
    REQUIRE(file.blocks.count() == 2);
    const Methods methods = {find_method("lzh"), find_method("lzr")};
    const std::vector<Candidates> candidates = {
        {{{&store_method()}, 1'000'000}, {{find_method(method_of_index)}, 10}},
        {{{methods[0]}, 50'000, 0}, {{methods[1]}, 45'000, one_second}}};
    const Choice choice =
        choose_decoders(file.blocks, candidates, methods, rate, FlatEmitter(module_size));
    return methods.at(choice.taken.at(1))->name;
}

TEST_CASE("the cost adds bytes and priced time, even for days of decoding") {
    CHECK(DecodeSpeed{2, 30, 400}.time(1000, {100, 10}) == 2000 + 3000 + 4000);
    CHECK(Rate{20'000}.cost(500, one_second / 4) == 5500);
    CHECK(Rate{}.cost(500, one_second) == 500);
    CHECK(Rate{100'000'000}.price(one_second * 86'400) == Size{100'000'000} * 86'400);
}

TEST_CASE("a slower method wins only if it saves more than its time and its decoder cost") {
    CHECK(winner({4'900}, 0, "lzh") == "lzr");
    CHECK(winner({5'100}, 0, "lzh") == "lzh");
    CHECK(winner({2'000}, 2'900, "lzh") == "lzr");
    CHECK(winner({2'000}, 3'100, "lzh") == "lzh");
    // A decoder that another block needs is free.
    CHECK(winner({2'000}, 3'100, "lzr") == "lzr");
}

TEST_CASE("time is free for --best and for a small input, and dearest for --fast") {
    const auto rate = [](const Mode& mode, Size size) {
        return PackOptions{&mode}.rate_for(size).bytes_per_second;
    };
    CHECK(rate(best_mode, 1000 * mib) == 0);
    CHECK(rate(default_mode, 2 * mib) == 0);
    CHECK(rate(fast_mode, 2 * mib) == 0);
    CHECK(rate(small_mode, 2 * mib + 1) > 0);
    CHECK(rate(default_mode, 3 * mib) > rate(small_mode, 3 * mib));
    CHECK(rate(fast_mode, 3 * mib) > rate(default_mode, 3 * mib));
}

TEST_CASE("no mode considers a method that is too slow for it") {
    const auto considered = [](const Mode& mode, Size size) {
        return names_of(automatic_methods(mode, size, size <= small_input));
    };
    CHECK(automatic_methods(default_mode, kib, true).size() == all_methods().size());
    CHECK(considered(default_mode, mib) == "store rle huffman lzw lzh lzq bwt lza lzr cm");
    CHECK(considered(default_mode, 3 * mib) == "store huffman lzq bwt lza lzr");
    CHECK(considered(small_mode, 3 * mib) == considered(default_mode, 3 * mib));
    CHECK(considered(best_mode, 3 * mib) == "store huffman lzq bwt lza lzr cm");
    for (const Mode* mode : {&fast_mode, &header_mode, &fast_header_mode}) {
        CHECK(considered(*mode, kib) == "store lzh lzq");
        CHECK(considered(*mode, 3 * mib) == "store lzq");
    }
}

TEST_CASE("a method that is priced by its tokens counts them") {
    const RawBlock raw{prose(50'000, 1)};
    for (const Method& method : all_methods()) {
        INFO(std::string(method.name));
        const TokenCounts tokens = pack_block(raw, 0, {&method}, {}).tokens;
        CHECK((tokens.literals > 0) == (method.speed.per_literal > 0));
        CHECK((tokens.matches > 0) == (method.speed.per_match > 0));
    }
}

TEST_CASE("at a high rate, the optimal parse gives up bytes for time") {
    const RawBlock raw{patchwork(200'000, 3)};
    for (const Coding& coding : {Coding{find_method("lza")}, Coding{find_method("lzr")}}) {
        const PackedBlock small = pack_block(raw, 0, coding, {});
        const PackedBlock quick = pack_block(raw, 0, coding, {.rate = {100'000'000}});
        CHECK(quick.size() > small.size());
        CHECK(coding.decode_time(0, quick.tokens) < coding.decode_time(0, small.tokens));
    }
}

TEST_CASE("an estimate sees the repeats that its excerpt hides") {
    for (const Bytes& part : {prose(200'000, 1), random_bytes(200'000, 1, 256)}) {
        RawBlock raw;
        for (int copies = 0; copies < 4; ++copies) {
            append(raw.bytes, part);
        }
        const Coding lzr{find_method("lzr")};
        const Size real = pack_block(raw, 0, lzr, {}).size();
        const Size guess = estimate({{lzr}}, raw, 32 * kib, {}, true).at(0).size;
        CHECK(guess < real * 3 / 2);
        CHECK(real < guess * 3 / 2);
    }
}

}  // namespace
}  // namespace sfxgen::test

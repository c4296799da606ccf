// Times each method alone on one thread, beside zlib's Huffman-only mode.
// Usage: codec_speed FILE
#include <zlib.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <functional>
#include <iterator>

#include "codecs/methods.hpp"
#include "support/zeroed_memory.hpp"

namespace sfxgen {
namespace {

double best_seconds(const std::function<void()>& work) {
    double best = 1e9;
    for (double spent = 0; spent < 1.5;) {
        const auto start = std::chrono::steady_clock::now();
        work();
        const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
        best = std::min(best, taken.count());
        spent += taken.count();
    }
    return best;
}

struct Codec {
    std::string name;
    Size block_size;
    std::function<Bytes(ByteView)> encode;
    std::function<void(ByteView, std::span<Byte>)> decode;
};

Bytes deflate_huffman(ByteView raw) {
    z_stream stream{};
    deflateInit2(&stream, 6, Z_DEFLATED, -15, 9, Z_HUFFMAN_ONLY);
    Bytes packed(deflateBound(&stream, raw.size()));
    stream.next_in = const_cast<Byte*>(raw.data());
    stream.avail_in = raw.size();
    stream.next_out = packed.data();
    stream.avail_out = packed.size();
    deflate(&stream, Z_FINISH);
    packed.resize(stream.total_out);
    deflateEnd(&stream);
    return packed;
}

void inflate_into(ByteView packed, std::span<Byte> raw) {
    z_stream stream{};
    inflateInit2(&stream, -15);
    stream.next_in = const_cast<Byte*>(packed.data());
    stream.avail_in = packed.size();
    stream.next_out = raw.data();
    stream.avail_out = raw.size();
    inflate(&stream, Z_FINISH);
    inflateEnd(&stream);
}

Codec codec_of(const Method& method) {
    return {std::string(method.name), method.block_size,
            [&](ByteView raw) { return method.encode(raw, {}).bytes; },
            [&](ByteView packed, std::span<Byte> raw) {
                const ZeroedArray<Byte> memory(method.module.decoder->memory_needed(raw.size()));
                method.module.decoder->decode({packed.data(), packed.size(), raw.data(), raw.size(),
                                               memory.data(), 0, nullptr});
            }};
}

bool measure(const Codec& codec, const Bytes& raw) {
    std::vector<Bytes> packed(divide_up(raw.size(), codec.block_size));
    Bytes decoded(raw.size());
    const auto part = [&](auto& bytes, Size number) {
        const auto rest = std::span(bytes).subspan(number * codec.block_size);
        return rest.first(std::min<Size>(rest.size(), codec.block_size));
    };
    Size size = 0;
    const double encoding = best_seconds([&] {
        size = 0;
        for (Size number = 0; number < packed.size(); ++number) {
            packed[number] = codec.encode(part(raw, number));
            size += packed[number].size();
        }
    });
    const double decoding = best_seconds([&] {
        for (Size number = 0; number < packed.size(); ++number) {
            codec.decode(packed[number], part(decoded, number));
        }
    });
    const double megabytes = static_cast<double>(raw.size()) / 1e6;
    std::printf("%-22s %12llu %12.1f %12.1f\n", codec.name.c_str(), size, megabytes / encoding,
                megabytes / decoding);
    return decoded == raw;
}

}  // namespace
}  // namespace sfxgen

int main(int count, char** arguments) {
    using namespace sfxgen;
    std::ifstream file(count == 2 ? arguments[1] : "", std::ios::binary);
    const Bytes raw(std::istreambuf_iterator<char>(file), {});
    std::printf("%-22s %12s %12s %12s\n", "one thread", "bytes", "encode MB/s", "decode MB/s");
    bool is_exact = measure({"zlib, Huffman only", 2 * mib, deflate_huffman, inflate_into}, raw);
    for (const char* name : {"huffman", "lzw", "lzh", "lzq", "bwt", "lza", "lzr"}) {
        is_exact = measure(codec_of(*find_method(name)), raw) && is_exact;
    }
    return is_exact && !raw.empty() ? 0 : 1;
}

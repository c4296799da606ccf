#include "report/baselines.hpp"

#include <zlib.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace sfxgen {
namespace {

// Measures the size of a stream after zlib at level 9.
class ZlibSize {
public:
    ZlibSize() {
        if (deflateInit(&stream_, 9) != Z_OK) {
            throw std::bad_alloc();
        }
    }
    ZlibSize(const ZlibSize&) = delete;
    ZlibSize& operator=(const ZlibSize&) = delete;
    ~ZlibSize() { deflateEnd(&stream_); }

    Size add(ByteView bytes, int flush) {
        stream_.next_in = const_cast<Byte*>(bytes.data());
        stream_.avail_in = bytes.size();
        do {
            stream_.next_out = buffer_.data();
            stream_.avail_out = buffer_.size();
            deflate(&stream_, flush);
        } while (stream_.avail_out == 0);
        return stream_.total_out;
    }

private:
    z_stream stream_{};
    Bytes buffer_ = Bytes(64 * kib);
};

Counts count_all(const Entries& entries, const std::function<void(ByteView)>& observe) {
    Counts counts(256);
    for (const Entry& entry : entries) {
        if (entry.size > 0) {
            entry.open()->read_chunks(0, std::min(entry.size, mib), [&](ByteView chunk) {
                std::ranges::transform(counts, count_bytes(chunk), counts.begin(), std::plus{});
                observe(chunk);
            });
        }
    }
    return counts;
}

}  // namespace

std::vector<Baseline> baselines_of(const Entries& entries,
                                   const std::optional<CodeLengths>& fixed_code,
                                   Size excerpt_interval) {
    // Several times zlib's window.
    constexpr Size piece_size = 128 * kib;
    ZlibSize zlib;
    Size done = 0;
    Size compressed = 0;
    const Counts counts = count_all(entries, [&](ByteView chunk) {
        for (Size count = 0; !chunk.empty(); chunk = chunk.subspan(count), done += count) {
            count = std::min<Size>(chunk.size(), piece_size - done % piece_size);
            if (done / piece_size % excerpt_interval == 0) {
                zlib.add(chunk.first(count), Z_NO_FLUSH);
                compressed += count;
            }
        }
    });
    const double scale =
        compressed == done ? 1 : static_cast<double>(done) / static_cast<double>(compressed);
    const Size size = total_size(entries);
    double bits = 0;
    for (const Size count : counts) {
        const auto weight = static_cast<double>(count);
        bits += count > 0 ? weight * std::log2(static_cast<double>(size) / weight) : 0;
    }
    std::vector<Baseline> baselines = {
        {"original", size},
        {"order-0 entropy", static_cast<Size>(std::ceil(bits / 8))},
        {"zlib -9", static_cast<Size>(static_cast<double>(zlib.add({}, Z_FINISH)) * scale)}};
    if (fixed_code) {
        baselines.push_back(
            {"fixed huffman", divide_up(std::inner_product(counts.begin(), counts.end(),
                                                           fixed_code->begin(), Size{0}),
                                        8)});
    }
    return baselines;
}

CodeLengths train_code(const Entries& corpus) {
    Counts counts = count_all(corpus, [](ByteView /*chunk*/) {});
    for (Size& count : counts) {
        count = std::max<Size>(count, 1);
    }
    return huffman_lengths(counts, 32);
}

}  // namespace sfxgen

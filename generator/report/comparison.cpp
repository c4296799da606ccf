#include "report/comparison.hpp"

#include <zlib.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "choice/packer.hpp"
#include "container/index_writer.hpp"
#include "input/duplicates.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

// Counts what zlib makes of a stream at level 9.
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

Counts count_all(const Entries& entries, const std::function<void(ByteView)>& also) {
    Counts counts(256);
    for (const Entry& entry : entries) {
        if (entry.size > 0) {
            entry.open()->read_chunks(0, std::min(entry.size, mib), [&](ByteView chunk) {
                std::ranges::transform(counts, count_bytes(chunk), counts.begin(), std::plus{});
                also(chunk);
            });
        }
    }
    return counts;
}

std::vector<Baseline> baselines_of(const Entries& entries,
                                   const std::optional<CodeLengths>& fixed_code) {
    ZlibSize zlib;
    const Counts counts = count_all(entries, [&](ByteView chunk) { zlib.add(chunk, Z_NO_FLUSH); });
    const Size size = total_size(entries);
    double bits = 0;
    for (const Size count : counts) {
        const auto weight = static_cast<double>(count);
        bits += count > 0 ? weight * std::log2(static_cast<double>(size) / weight) : 0;
    }
    std::vector<Baseline> baselines = {{"original", size},
                                       {"order-0 entropy", static_cast<Size>(std::ceil(bits / 8))},
                                       {"zlib -9", zlib.add({}, Z_FINISH)}};
    if (fixed_code) {
        baselines.push_back(
            {"fixed huffman", divide_up(std::inner_product(counts.begin(), counts.end(),
                                                           fixed_code->begin(), Size{0}),
                                        8)});
    }
    return baselines;
}

// Null, with a warning, if the form cannot hold these entries.
std::unique_ptr<Emitter> emitter_if_any(OutputStyle style, Form form, const Entries& entries,
                                        const Settings& settings) {
    style.form = form;
    try {
        return make_emitter(style, entries, settings);
    } catch (const UsageError&) {
        throw;
    } catch (const Error& error) {
        warn(error.what());
        return nullptr;
    }
}

std::optional<Sizes> sizes_if_held(const Emitter& emitter, const PayloadShape& shape) {
    try {
        emitter.check_payload_size(shape.size());
    } catch (const Error&) {
        return std::nullopt;
    }
    return emitter.measure(shape);
}

// What the methods of one kind are measured on: those that repeats are first taken out for, or the
// others.
struct Subject {
    Settings settings;
    Bytes index;
    std::unique_ptr<Emitter> source;
    std::unique_ptr<Emitter> executable;  // or null
};

MethodResult measure_method(const Subject& subject, const Content& content,
                            const PackOptions& options) {
    const Bytes& index = subject.index;
    const Emitter& source = *subject.source;
    const Emitter* executable = subject.executable.get();
    MethodResult result{options.method->name, 0, 0, {}, {}};
    const Body body = subject.settings.relation ? related_body(*subject.settings.relation, options,
                                                               File::temporary("", "the report"))
                                                : plain_body(content, options);
    const Packer packer(index, body, options);
    const Choice choice = packer.choose(source);
    PayloadShape shape(index.size());
    packer.pack(choice, [&](const PackedBlock& block) {
        shape.add(block.coding, block.raw_size, block.size());
        result.table_bytes += block.table_size;
        result.pack_seconds += block.pack_seconds;
        result.unpack_seconds += block.unpack_seconds;
    });
    result.payload_bytes = shape.size();
    result.source = sizes_if_held(source, shape);
    if (executable != nullptr) {
        // A filter, or packing the index, may pay in one form and not in the other.
        if (const Choice other = packer.choose(*executable); other.taken != choice.taken) {
            shape = PayloadShape(index.size());
            packer.pack(other, [&](const PackedBlock& block) {
                shape.add(block.coding, block.raw_size, block.size());
            });
        }
        if (const auto sizes = sizes_if_held(*executable, shape)) {
            result.executable_bytes = sizes->total();
        }
    }
    return result;
}

void add_to(MethodResult& sum, const MethodResult& part) {
    sum.table_bytes += part.table_bytes;
    sum.payload_bytes += part.payload_bytes;
    sum.pack_seconds += part.pack_seconds;
    sum.unpack_seconds += part.unpack_seconds;
    sum.source =
        sum.source && part.source
            ? std::optional(Sizes{sum.payload_bytes, sum.source->encoding + part.source->encoding,
                                  sum.source->extractor + part.source->extractor})
            : std::nullopt;
    sum.executable_bytes = sum.executable_bytes && part.executable_bytes
                               ? std::optional(*sum.executable_bytes + *part.executable_bytes)
                               : std::nullopt;
}

}  // namespace

CodeLengths train_code(const Entries& corpus) {
    Counts counts = count_all(corpus, [](ByteView /*chunk*/) {});
    for (Size& count : counts) {
        count = std::max<Size>(count, 1);
    }
    return huffman_lengths(counts, 32);
}

Comparison compare_methods(const std::string& name, Entries entries,
                           const ComparisonOptions& options) {
    mark_hard_links(entries);
    Subject plain;
    plain.source = emitter_if_any(options.style, Form::source, entries, {});
    plain.executable = emitter_if_any(options.style, Form::executable, entries, {});
    const Content content(entries, options.pack.threads, options.pack.show_progress);
    plain.index = write_index(entries, {});
    Subject related;
    if (!options.style.source.bare) {
        related.settings.relation = relate_within(content, matching_for(options.pack));
    }
    if (related.settings.relation) {
        related.index = write_index(entries, related.settings);
        related.source = emitter_if_any(options.style, Form::source, entries, related.settings);
        related.executable = plain.executable ? emitter_if_any(options.style, Form::executable,
                                                               entries, related.settings)
                                              : nullptr;
    }
    Comparison comparison{name, total_size(entries), baselines_of(entries, options.fixed_code), {}};
    for (const Method& method : all_methods()) {
        if (options.pack.method == nullptr || options.pack.method->name == method.name) {
            PackOptions pack = options.pack;
            pack.method = &for_alphabet(method, pack.tuning.alphabet);
            const bool is_related = related.settings.relation && matching_for(pack).looks_within;
            comparison.methods.push_back(
                measure_method(is_related ? related : plain, content, pack));
        }
    }
    return comparison;
}

Comparison add_up(const std::vector<Comparison>& parts) {
    Comparison sum = parts.at(0);
    sum.name = "the sum of separate archives";
    for (const Comparison& part : std::span(parts).subspan(1)) {
        sum.bytes += part.bytes;
        for (Size i = 0; i < sum.baselines.size(); ++i) {
            sum.baselines[i].bytes += part.baselines[i].bytes;
        }
        for (Size i = 0; i < sum.methods.size(); ++i) {
            add_to(sum.methods[i], part.methods[i]);
        }
    }
    return sum;
}

}  // namespace sfxgen

#include "report/comparison.hpp"

#include <algorithm>

#include "choice/packer.hpp"
#include "choice/stages.hpp"
#include "input/duplicates.hpp"
#include "report/sampling.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"

namespace sfxgen {
namespace {

constexpr Size memory_to_minify = 16 * mib;
constexpr Size zlib_excerpts_size = 4 * mib;

// The emitters of both forms, for one family of methods: the stages run only for the general ones.
struct Subject {
    // An executable cannot hold some entries. That gives a warning, and no emitter.
    Subject(const Entries& entries, OutputStyle style, Settings own_settings, bool wants_executable)
        : settings(std::move(own_settings)), source(make_emitter(style, entries, settings)) {
        style.form = Form::executable;
        try {
            executable = wants_executable ? make_emitter(style, entries, settings) : nullptr;
        } catch (const Error& error) {
            warn(error.what());
        }
    }

    Settings settings;
    std::unique_ptr<Emitter> source;
    std::unique_ptr<Emitter> executable;  // or null
};

std::optional<Sizes> sizes_if_held(const Emitter& emitter, const PayloadShape& shape) {
    try {
        emitter.check_payload_size(shape.size());
    } catch (const Error&) {
        return std::nullopt;
    }
    return emitter.measure(shape);
}

void set_totals(MethodResult& result, const Subject& subject, const PayloadShape& in_source,
                const PayloadShape& in_executable) {
    result.payload_bytes = in_source.size();
    result.source = sizes_if_held(*subject.source, in_source);
    if (const auto sizes =
            subject.executable ? sizes_if_held(*subject.executable, in_executable) : std::nullopt) {
        result.executable_bytes = sizes->total();
    }
}

MethodResult measure_method(const Subject& subject, const RawBlocks& blocks,
                            const PackOptions& options) {
    MethodResult result{options.method->name};
    const Packer packer(blocks, options);
    const Choice choice = packer.choose(*subject.source);
    PayloadShape shape(blocks.index_size());
    packer.pack(choice, *subject.source, [&](const PackedBlock& block) {
        shape.add(block.coding, block.raw_size, block.size());
        result.table_bytes += block.table_size;
        result.pack_seconds += block.pack_seconds;
        result.unpack_seconds += block.unpack_seconds;
    });
    // A filter, or packing the index, may pay in one form and not in the other.
    PayloadShape other_shape = shape;
    if (const Choice other = subject.executable ? packer.choose(*subject.executable) : choice;
        other.taken != choice.taken) {
        other_shape = PayloadShape(blocks.index_size());
        packer.pack(other, *subject.executable, [&](const PackedBlock& block) {
            other_shape.add(block.coding, block.raw_size, block.size());
        });
    }
    set_totals(result, subject, shape, other_shape);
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

Comparison compare_methods(const std::string& name, Entries entries,
                           const ComparisonOptions& options, const OutputFile& output) {
    mark_hard_links(entries);
    const Content content(entries, options.pack.threads, options.pack.show_progress);
    OutputStyle style = options.style;
    style.form = Form::source;
    const Subject plain(entries, style, {}, true);

    Methods methods;
    for (const Method& method : all_methods()) {
        if (options.pack.method == nullptr || options.pack.method->name == method.name) {
            methods.push_back(&for_alphabet(method, options.pack.alphabet));
        }
    }
    // A small input takes no longer to pack than to estimate.
    const bool estimates = options.estimates && content.size() > small_input;
    const Estimates sums =
        estimates
            ? estimate_methods(methods, entries, content, style, options.pack, output)
            : Estimates{{}, {}, with_stages({}, entries, content, style, options.pack, output)};
    const Subject staged(entries, style, sums.stages, plain.executable != nullptr);

    const Size size = total_size(entries);
    Comparison comparison{name, size,
                          baselines_of(entries, options.fixed_code,
                                       estimates ? divide_up(size, zlib_excerpts_size) : 1),
                          std::vector<MethodResult>(methods.size()), estimates};
    // Packing uses all threads for one method. After estimating, only extractors are left to
    // measure.
    const Workers workers{estimates ? options.pack.threads : 1, memory_to_minify};
    run_in_parallel(methods.size(), workers, [&](Size number) {
        PackOptions pack = options.pack;
        pack.method = methods[number];
        const Subject& subject = pack.method->is_classic() ? plain : staged;
        MethodResult& result = comparison.methods[number];
        if (estimates) {
            result = sums.results.at(pack.method);
            const auto shape =
                PayloadShape::estimate(sums.modules.at(pack.method), result.payload_bytes);
            set_totals(result, subject, shape, shape);
        } else {
            result =
                measure_method(subject, {entries, content, subject.settings, pack, output}, pack);
        }
    });
    if (!options.estimates && options.pack.method == nullptr && plain.executable) {
        style.form = Form::executable;
        comparison.modes = measure_modes(entries, content, style, options.pack, output);
    }
    return comparison;
}

Comparison add_up(const std::vector<Comparison>& parts) {
    Comparison sum = parts.at(0);
    sum.name = "the sum of separate archives";
    for (const Comparison& part : std::span(parts).subspan(1)) {
        sum.bytes += part.bytes;
        sum.is_estimate |= part.is_estimate;
        for (Size i = 0; i < sum.baselines.size(); ++i) {
            sum.baselines[i].bytes += part.baselines[i].bytes;
        }
        for (Size i = 0; i < sum.methods.size(); ++i) {
            add_to(sum.methods[i], part.methods[i]);
        }
        sum.modes.resize(std::min(sum.modes.size(), part.modes.size()));
        for (Size i = 0; i < sum.modes.size(); ++i) {
            sum.modes[i].total_bytes += part.modes[i].total_bytes;
            sum.modes[i].extract_seconds += part.modes[i].extract_seconds;
        }
    }
    return sum;
}

}  // namespace sfxgen

#include "report/comparison.hpp"

#include <algorithm>

#include "choice/packer.hpp"
#include "choice/stages.hpp"
#include "container/index_writer.hpp"
#include "input/duplicates.hpp"
#include "report/sampling.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"

namespace sfxgen {
namespace {

// A smaller input takes no longer to pack than to sample.
constexpr Size smallest_estimated = 2 * mib;
constexpr Size zlib_sample_size = 4 * mib;

OutputStyle in_form(OutputStyle style, Form form) {
    style.form = form;
    return style;
}

// Null, with a warning, if an executable cannot hold these entries.
std::unique_ptr<Emitter> executable_if_any(const OutputStyle& style, const Entries& entries,
                                           const Settings& settings) {
    try {
        return make_emitter(in_form(style, Form::executable), entries, settings);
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

// What the methods of one kind are measured on: those that the stages run for, or the others.
struct Subject {
    Subject(const Entries& entries, const OutputStyle& style, Settings own_settings)
        : settings(std::move(own_settings)),
          index(write_index(entries, settings)),
          source(make_emitter(in_form(style, Form::source), entries, settings)) {}

    Settings settings;
    Bytes index;
    std::unique_ptr<Emitter> source;
    std::unique_ptr<Emitter> executable;  // or null
};

void set_totals(MethodResult& result, const Subject& subject, const PayloadShape& in_source,
                const PayloadShape& in_executable) {
    result.payload_bytes = in_source.size();
    result.source = sizes_if_held(*subject.source, in_source);
    if (const auto sizes =
            subject.executable ? sizes_if_held(*subject.executable, in_executable) : std::nullopt) {
        result.executable_bytes = sizes->total();
    }
}

MethodResult measure_method(const Subject& subject, const Body& body, const PackOptions& options) {
    const Bytes& index = subject.index;
    MethodResult result{options.method->name, 0, 0, {}, {}};
    const Packer packer(index, body, options);
    const Choice choice = packer.choose(*subject.source);
    PayloadShape shape(index.size());
    packer.pack(choice, [&](const PackedBlock& block) {
        shape.add(block.coding, block.raw_size, block.size());
        result.table_bytes += block.table_size;
        result.pack_seconds += block.pack_seconds;
        result.unpack_seconds += block.unpack_seconds;
    });
    // A filter, or packing the index, may pay in one form and not in the other.
    PayloadShape other_shape = shape;
    if (const Choice other = subject.executable ? packer.choose(*subject.executable) : choice;
        other.taken != choice.taken) {
        other_shape = PayloadShape(index.size());
        packer.pack(other, [&](const PackedBlock& block) {
            other_shape.add(block.coding, block.raw_size, block.size());
        });
    }
    set_totals(result, subject, shape, other_shape);
    return result;
}

MethodResult estimated_result(const Subject& subject, const Method& method,
                              const Estimate& estimate) {
    MethodResult result{method.name,
                        static_cast<Size>(estimate.table_bytes),
                        0,
                        {},
                        {},
                        estimate.pack_seconds,
                        estimate.unpack_seconds};
    const auto shape =
        PayloadShape::estimate(estimate.parts, static_cast<Size>(estimate.payload_bytes));
    set_totals(result, subject, shape, shape);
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
    Subject plain(entries, options.style, {});
    plain.executable = executable_if_any(options.style, entries, {});

    std::vector<const Method*> methods;
    for (const Method& method : all_methods()) {
        if (options.pack.method == nullptr || options.pack.method->name == method.name) {
            methods.push_back(&for_alphabet(method, options.pack.tuning.alphabet));
        }
    }
    const bool estimates = options.estimates && content.size() > smallest_estimated;
    const OutputStyle style = in_form(options.style, Form::source);
    PackOptions staged_options = options.pack;
    Settings settings;
    std::vector<Estimate> guesses;
    std::optional<Content> stored;
    if (estimates) {
        guesses = estimate_methods({entries, content, plain.index, style, options.pack, output},
                                   methods, settings);
    } else {
        stored = run_stages(entries, content, style, output, staged_options, settings);
    }
    Subject staged(entries, options.style, std::move(settings));
    staged.executable =
        plain.executable ? executable_if_any(options.style, entries, staged.settings) : nullptr;

    const Size size = total_size(entries);
    Comparison comparison{name,
                          size,
                          baselines_of(entries, options.fixed_code,
                                       estimates ? divide_up(size, zlib_sample_size) : 1),
                          {},
                          estimates};
    const auto subject_of = [&](const Method& method) -> const Subject& {
        return method.takes_filters ? staged : plain;
    };
    if (estimates) {
        // Only the extractors are left to measure, and each takes one thread.
        comparison.methods.resize(methods.size());
        run_in_parallel(methods.size(), options.pack.threads, [&](Size number) {
            const Method& method = *methods[number];
            comparison.methods[number] =
                estimated_result(subject_of(method), method, guesses[number]);
        });
        return comparison;
    }
    for (const Method* method : methods) {
        const Subject& subject = subject_of(*method);
        PackOptions pack = method->takes_filters ? staged_options : options.pack;
        pack.method = method;
        const Body body = body_after_stages(method->takes_filters ? *stored : content,
                                            subject.settings, pack, output);
        comparison.methods.push_back(measure_method(subject, body, pack));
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
    }
    return sum;
}

}  // namespace sfxgen

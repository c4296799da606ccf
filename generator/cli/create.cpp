#include "cli/create.hpp"

#include <algorithm>
#include <iostream>

#include "container/index_writer.hpp"
#include "support/output_file.hpp"
#include "support/text.hpp"

namespace sfxgen {
namespace {

std::vector<const Method*> methods_by_share(const PayloadShape& shape, const Method* named) {
    std::vector<const Method*> methods;
    for (const auto& [method, bytes] : shape.content_by_method()) {
        methods.push_back(method);
    }
    std::ranges::stable_sort(methods, std::greater{}, [&](const Method* method) {
        return shape.content_by_method().at(method);
    });
    if (methods.empty()) {
        methods.push_back(named != nullptr ? named : &store_method());
    }
    return methods;
}

// It loses if it saves less than its decoder adds.
void warn_if_method_loses(const Method& named, Size total, const Emitter& emitter, Size raw_size) {
    const Size stored_total = emitter.measure(PayloadShape::estimate({}, raw_size)).total();
    if (!named.stores() && total > stored_total) {
        warn(std::string(named.name) + " loses here: it totals " + with_commas(total) +
             " bytes, and -m store about " + with_commas(stored_total));
    }
}

}  // namespace

void create_archive(Command command) {
    const OutputFile output(command.output);
    command.scan.output = output.existing();
    Entries entries = scan(command.inputs, command.scan);
    const auto emitter = make_emitter(command.style, entries);
    const Content content(entries, command.pack.show_progress);

    const Bytes index = write_index(entries);
    Payload payload(output.scratch(), index.size());
    std::vector<Trial> trials = pack(index, content, command.pack, *emitter, payload);
    verify_container(payload, entries);
    output.write(command.style.form == Form::executable,
                 [&](File& file) { emitter->write(payload, file); });

    const Summary summary{command.output,
                          command.style,
                          is_one_file(entries) ? printable(entries[0].path)
                                               : counted(entries.size(), "entry", "entries"),
                          total_size(entries),
                          std::move(trials),
                          methods_by_share(payload.shape(), command.pack.method),
                          emitter->measure(payload.shape())};
    if (!command.quiet && command.pack.method != nullptr && content.size() > 0) {
        warn_if_method_loses(*command.pack.method, summary.sizes.total(), *emitter,
                             index.size() + content.size());
    }
    if (!command.quiet || command.format != Format::text) {
        print_summary(command.output == "-" ? std::cerr : std::cout, summary, command.format);
    }
}

}  // namespace sfxgen

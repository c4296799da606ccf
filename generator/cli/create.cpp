#include "cli/create.hpp"

#include <algorithm>
#include <iostream>

#include "cli/stages.hpp"
#include "container/index_writer.hpp"
#include "input/duplicates.hpp"
#include "support/error.hpp"
#include "support/output_file.hpp"
#include "support/text.hpp"

namespace sfxgen {
namespace {

std::vector<const Method*> methods_by_share(const PayloadShape& shape, const Method* named) {
    std::vector<const Method*> methods;
    for (const auto& [method, bytes] : shape.content_by_method()) {
        if (!method->serves_stage()) {
            methods.push_back(method);
        }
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

System system_of(const OutputStyle& style) {
    return style.form == Form::source              ? System::either
           : style.platform == &windows_platform() ? System::windows
                                                   : System::posix;
}

// Whether the entries are one folder that was named itself, not through its contents.
bool has_top_folder(const Command& command, const Entries& entries) {
    return command.inputs.size() == 1 && entries[0].kind == sfx::folder_kind &&
           entries[0].source == command.inputs[0];
}

// The output must not replace anything that it is made from.
void guard_output(const OutputFile& output, const std::optional<std::string>& source) {
    struct stat status {};
    if (source && ::stat(source->c_str(), &status) == 0 && output.is(status)) {
        throw Error(*source, "is also the output");
    }
}

}  // namespace

void create_archive(Command command) {
    const OutputFile output(command.output);
    command.scan.output = &output;
    Entries entries = scan(command.inputs, command.scan);
    if (command.style.form != Form::header) {
        mark_hard_links(entries);
    }
    Settings settings;
    if (command.installer) {
        guard_output(output, command.installer->licence_file);
        settings.installer = make_installer(*command.installer, entries, system_of(command.style));
    }
    if (command.base) {
        settings.patch.emplace();
    }
    auto emitter = make_emitter(command.style, entries, settings);
    if (command.style.form == Form::header) {
        // A program cannot ask for them, and without them it is rebuilt only when the bytes change.
        for (Entry& entry : entries) {
            entry.time.reset();
            entry.mode = entry.kind == sfx::folder_kind ? 0777 : 0666;
        }
    }

    const Content content(entries, command.pack.threads, command.pack.show_progress);
    if (command.base) {
        settings.patch = make_patch(*command.base, command.scan, entries,
                                    has_top_folder(command, entries), command.pack.threads);
    }
    const Content stored = can_relate(command.style)
                               ? run_stages(command, entries, content, output, settings)
                               : content;
    if (command.base && command.pack.tuning.effort != Effort::best) {
        // An update must not take much longer than the whole would to extract. Text gains the most
        // from cm, and has no differences to decode besides.
        const bool is_text = stored.size_of(ContentKind::text) * 2 > stored.size();
        command.pack.exhaustive_limit = is_text ? 400 * kib : 256 * kib;
    }
    command.pack.tuning.is_hurried = stored.size() > std::max(content.size() * 3 / 2, 4 * mib);
    if (settings.relation || settings.wrapping) {
        emitter = make_emitter(command.style, entries, settings);
    }
    Body body = settings.relation ? related_body(*settings.relation, command.pack, output.scratch())
                                  : plain_body(stored, command.pack);
    if (settings.wrapping) {
        body = with_recipes(std::move(body), *settings.wrapping);
    }
    if (command.pack.method != nullptr && command.pack.method->stores()) {
        emitter->check_payload_size(body.size());
    }

    const Bytes index = write_index(entries, settings);
    const Packer packer(index, body, command.pack);
    const Choice choice = packer.choose(*emitter);
    Payload payload(output.scratch(), index.size());
    packer.pack(choice, [&](const PackedBlock& block) {
        payload.add(block);
        emitter->check_payload_size(payload.shape().size());
    });
    payload.finish();
    verify_container(payload, entries, settings.relation.get());
    require_unchanged(entries);
    if (settings.patch) {
        require_unchanged(settings.patch->base);
    }
    output.write(command.style.form == Form::executable,
                 [&](File& file) { emitter->write(payload, file); });

    const Summary summary{command.output,
                          command.style,
                          is_one_file(entries) ? printable(entries[0].path)
                                               : counted(entries.size(), "entry", "entries"),
                          total_size(entries),
                          choice.trials,
                          methods_by_share(payload.shape(), command.pack.method),
                          emitter->measure(payload.shape()),
                          settings.patch.has_value()};
    if (!command.quiet && command.pack.method != nullptr && body.size() > 0) {
        warn_if_method_loses(*command.pack.method, summary.sizes.total(), *emitter,
                             index.size() + body.size());
    }
    if (!command.quiet || command.format != Format::text) {
        print_summary(output.is_standard_output() ? std::cerr : std::cout, summary, command.format);
    }
}

}  // namespace sfxgen

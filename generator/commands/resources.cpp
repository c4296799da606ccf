#include "commands/resources.hpp"

#include "c_form/c_source.hpp"
#include "choice/candidates.hpp"
#include "emit/header.hpp"
#include "input/path_patterns.hpp"
#include "protect/signature.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace sfxgen {
namespace {

bool is_incompressible(const Entry& file) {
    constexpr Size chunk_size = mib;  // as far as a header's matches reach
    const auto opened = file.open();
    for (Size start = 0; start < file.size; start += chunk_size) {
        // The last chunk overlaps the one before, since a short one cannot be judged.
        if (!is_noise(opened->read_at(std::min(start, file.size - std::min(file.size, chunk_size)),
                                      chunk_size))) {
            return false;
        }
    }
    return true;
}

void mark_stored(const Command& command, Entries& entries) {
    PathPatterns patterns;
    const Entry* top = top_folder(entries);
    for (const std::string& pattern : command.stored_patterns) {
        patterns.add(top != nullptr && pattern.starts_with("./")
                         ? "./" + top->path + pattern.substr(1)
                         : pattern);
    }
    const Method* method = command.pack.method;
    // Bytes that lie ready take three times the text of base 91, so that form has to be asked.
    const bool finds_noise = method == nullptr && command.style.form == Form::header &&
                             command.style.source.encoding != Encoding::literals;
    std::string folder = "/";  // the last that has matched
    for (Entry& entry : entries) {
        const bool matches = entry.path.starts_with(folder) || patterns.match(entry.path);
        if (matches && entry.kind == sfx::folder_kind && !entry.path.starts_with(folder)) {
            folder = entry.path + '/';
        }
        entry.is_stored = entry.size > 0 && (matches || method == &store_method() ||
                                             (finds_noise && is_incompressible(entry)));
    }
}

}  // namespace

void prepare_resources(const Command& command, Entries& entries) {
    for (Entry& entry : entries) {
        if (entry.kind == sfx::link_kind) {
            throw Error(entry.source,
                        "a header cannot hold a symbolic link; --follow stores what it points to");
        }
        if (command.style.form == Form::c && entry.size > largest_c_file) {
            throw Error(entry.source, "is over the 1 GiB that a file of the C form may have");
        }
        // Without these, the output changes only with the bytes.
        entry.time.reset();
        entry.mode = entry.kind == sfx::folder_kind ? 0777 : 0666;
    }
    mark_stored(command, entries);
}

std::string declare_resources(Command& command, const Entries& entries) {
    SourceStyle& style = command.style.source;
    if (command.style.form == Form::c) {
        return c_header(style.name_space);
    }
    choose_inline_namespace(style, command.header.value_or(""), entries);
    return small_header(style);
}

Summary write_c_form(const Command& command, Entries& entries, const Protection& protection,
                     const OutputFile& output) {
    const CPayload payload = pack_c_payload(entries, command.window, command.pack);
    require_unchanged(entries);
    Summary summary;
    summary.output = command.output;
    summary.style = command.style;
    summary.describe_input(entries);
    summary.methods = {payload.is_only_stored ? "store" : "lzm"};
    summary.signer = protection.signer();
    const Size signature = write_output(output, false, protection.signing_key, [&](File& file) {
        summary.sizes = write_c_source(payload, command.style.source.name_space, file);
    });
    summary.sizes.extractor += signature;
    return summary;
}

}  // namespace sfxgen

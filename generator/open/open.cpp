#include "open/open.hpp"

#include <unistd.h>

#include <algorithm>

#include "host/system_host.hpp"

#include "emit/seal.hpp"
#include "extractor/extractor.hpp"
#include "open/payload_finder.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

// Source of this size holds the largest payload, spelled as numbers and reformatted.
constexpr Size max_source_size = 2048 * mib;

File open_seekable(const std::string& path) {
    File file = path == "-" ? File(::dup(STDIN_FILENO), "standard input") : File::open(path);
    if (S_ISREG(file.status().st_mode)) {
        return file;
    }
    File copy = File::temporary("", path);
    copy.write_rest_of(file);
    return copy;
}

// The file that holds the container, and where in it that begins.
std::pair<File, Size> open_payload(const std::string& path) {
    File archive = open_seekable(path);
    if (const auto start = find_binary_payload(archive)) {
        return {std::move(archive), *start};
    }
    const auto bytes = archive.size() <= max_source_size
                           ? read_source_payload(as_text(archive.read_at(0, archive.size())))
                           : std::nullopt;
    if (!bytes) {
        throw Error(path, "not an sfxgen archive");
    }
    File container = File::temporary("", path);
    container.write(*bytes);
    return {std::move(container), 0};
}

sfx::Source source_in(const File& file, Size start) {
    return {start, file.size() - start, file.descriptor(),
            [](const sfx::Source& source, Size position, Byte* bytes, Size size) {
                return sfx::describe(sfx::read_at(static_cast<int>(source.file),
                                                  source.start + position, bytes, size));
            }};
}

sfx::Options options_for(const OpenRequest& request) {
    sfx::Options options{};
    options.verb = request.action == OpenRequest::Action::list    ? sfx::list_verb
                   : request.action == OpenRequest::Action::check ? sfx::check_verb
                                                                  : sfx::extract_verb;
    options.target = request.target ? request.target->c_str() : nullptr;
    options.base = request.base ? request.base->c_str() : nullptr;
    options.force = request.force;
    options.quiet = request.quiet;
    options.keeps_permissions = request.keeps_permissions;
    options.follows_links = request.follows_links;
    options.skips_space_check = request.skips_space_check;
    return options;
}

bool is_same(const sfx::Entry& found, const Entry& entry) {
    sfx::Text path;
    sfx::append_entry_path(path, found, nullptr);
    return path.bytes == entry.path && found.kind == entry.kind && found.size == entry.size &&
           (found.mode & sfx::permission_bits) == entry.mode &&
           (!entry.time || static_cast<Signed>(found.time) == *entry.time) &&
           (entry.kind != sfx::link_kind || found.link_target == entry.link_target) &&
           (found.first_name != nullptr) == entry.first_name.has_value() &&
           (entry.size == 0 || found.start == entry.start);
}

bool is_same_link(const sfx::Link& found, const sfx::Link& link) {
    return found.source == link.source && found.new_size == link.new_size &&
           found.copy_size == link.copy_size && found.is_approximate == link.is_approximate;
}

}  // namespace

void open_archive(const OpenRequest& request) {
    const auto [file, start] = open_payload(request.archive);
    sfx::Extractor extractor{};
    sfx::Run& run = extractor.run;
    run.name = request.archive.c_str();
    run.options = options_for(request);
    run.archive.source = source_in(file, start);
    sfx::Cause cause = sfx::open_archive(extractor);
    if (cause == nullptr && run.options.verb == sfx::check_verb && start > 0 &&
        !is_image_intact(file.read_at(0, std::min(start, largest_image)), run.archive.version)) {
        cause = "its extractor is damaged; sfxgen --extract does without that";
    }
    sfx::catch_signals();
    const int status = cause != nullptr ? run.fail_for(cause) : sfx::perform(extractor);
    if (status != 0) {
        sfx::stop(status);  // threads may still be decoding
    }
}

void verify_container(const Payload& payload, const Entries& entries, const Relation* relation) {
    // The extractor gives nothing back, and a leak checker should find it still in use.
    static sfx::Extractor extractor;
    extractor = {};
    extractor.run.archive.source = source_in(payload.file(), payload.start());
    const sfx::Cause cause = sfx::open_archive(extractor);
    if (cause != nullptr || !std::ranges::equal(extractor.run.archive.entries, entries, is_same) ||
        (relation != nullptr &&
         !std::ranges::equal(std::span(extractor.relation.links, extractor.relation.link_count),
                             relation->residue().links(), is_same_link))) {
        throw Error("reading the output back", cause != nullptr ? cause : "internal error");
    }
}

}  // namespace sfxgen

const sfx::Decoder* sfx::find_decoder(Size id) {
    return sfxgen::decoder_with_id(id);
}

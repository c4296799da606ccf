#include "open/open.hpp"

#include <unistd.h>

#include <algorithm>

#include "host/standard_host.hpp"

#include "extractor/extractor.hpp"
#include "open/payload_finder.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

// Source of this size holds the largest payload, spelled as numbers and reformatted.
constexpr Size max_source_size = 2048 * mib;

const File* payload_file = nullptr;

File open_seekable(const std::string& path) {
    File file = path == "-" ? File(::dup(STDIN_FILENO), "standard input") : File::open(path);
    if (S_ISREG(file.status().st_mode)) {
        return file;
    }
    File copy = File::temporary("", path);
    copy.write_rest_of(file);
    return copy;
}

// Leaves the container in the file, from sfx::payload_start on.
File open_payload(const std::string& path) {
    File archive = open_seekable(path);
    if (const auto start = find_binary_payload(archive)) {
        sfx::payload_start = *start;
        return archive;
    }
    const auto bytes = archive.size() <= max_source_size
                           ? read_source_payload(as_text(archive.read_at(0, archive.size())))
                           : std::nullopt;
    if (!bytes) {
        throw Error(path, "not an sfxgen archive");
    }
    File container = File::temporary("", path);
    container.write(*bytes);
    return container;
}

bool is_same(const sfx::Entry& found, const Entry& entry) {
    sfx::Text path;
    sfx::append_path(path, found, false);
    return path.bytes == entry.path && found.kind == entry.kind && found.size == entry.size &&
           (found.mode & sfx::permission_bits) == entry.mode &&
           (!entry.time || static_cast<Signed>(found.time) == *entry.time) &&
           (entry.kind != sfx::link_kind || found.link_target == entry.link_target) &&
           (entry.size == 0 || found.start == entry.start);
}

}  // namespace

void open_archive(const OpenRequest& request) {
    const File file = open_payload(request.archive);
    payload_file = &file;
    sfx::archive_name = request.archive.c_str();
    sfx::options.action = request.action == OpenRequest::Action::list    ? sfx::list_action
                          : request.action == OpenRequest::Action::check ? sfx::check_action
                                                                         : sfx::extract_action;
    sfx::options.target = request.target ? request.target->c_str() : nullptr;
    sfx::options.base = request.base ? request.base->c_str() : nullptr;
    sfx::options.force = request.force;
    sfx::options.quiet = request.quiet;
    sfx::catch_signals();
    sfx::open_archive();
    sfx::perform_action();
}

void verify_container(const Payload& payload, const Entries& entries) {
    payload_file = &payload.file();
    sfx::payload_start = payload.start();
    sfx::archive_name = "sfxgen: internal error";
    sfx::archive = {};
    sfx::open_archive();
    sfx::require(std::ranges::equal(sfx::archive.entries, entries, is_same));
}

}  // namespace sfxgen

// The part of the host that emitted source answers from its own text.
namespace sfx {

Size payload_size() {
    return larger(sfxgen::payload_file->size(), payload_start) - payload_start;
}

void read_payload(Size position, Byte* bytes, Size size) {
    try {
        require(sfxgen::payload_file->read_at(payload_start + position, std::span(bytes, size)) ==
                size);
    } catch (const sfxgen::Error&) {
        fail(archive_name, errno_unless(false));
    }
}

const Decoder* find_decoder(Size id) {
    return sfxgen::decoder_with_id(id);
}

}  // namespace sfx

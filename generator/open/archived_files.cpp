#include "open/archived_files.hpp"

#include <map>

#include "input/groups.hpp"
#include "open/stored_installer.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

struct Spool {
    File file;
    std::exception_ptr failure;
};

sfx::Cause spool_piece(void* context, const sfx::Entry& file, Size offset, const Byte* bytes,
                       Size size) {
    Spool& spool = *static_cast<Spool*>(context);
    try {
        spool.file.seek(file.start + offset);
        spool.file.write({bytes, bytes + size});
        return nullptr;
    } catch (...) {
        spool.failure = std::current_exception();
        return "cannot write";
    }
}

std::shared_ptr<const File> spooled_content(sfx::Run& run) {
    Spool spool{File::temporary("", run.name), nullptr};
    const sfx::Fault fault =
        sfx::deliver(run.content, {&spool, sfx::is_original, spool_piece, false, true});
    run.content.scheduler.close_pool();
    if (spool.failure) {
        std::rethrow_exception(spool.failure);
    }
    stop_unless_zero(fault.cause != nullptr ? run.fail_for(fault.cause) : 0);
    return std::make_shared<const File>(std::move(spool.file));
}

Entry entry_from(const sfx::Entry& stored, const sfx::Run& run,
                 const std::shared_ptr<const File>& content) {
    sfx::Text path;
    sfx::append_entry_path(path, stored, nullptr);
    Entry entry;
    entry.path = path.bytes;
    entry.source = std::string(run.name) + ": " + entry.path;
    entry.kind = stored.kind;
    entry.mode = stored.mode_bits();
    entry.time = stored.has_time() ? std::optional(static_cast<Signed>(stored.time)) : std::nullopt;
    entry.size = stored.size;
    entry.link_target = stored.is_link() ? stored.link_target : "";
    if (stored.kind == sfx::file_kind) {
        entry.spooled =
            std::make_shared<const File>(File::part_of(content, stored.start, stored.size));
        // The names of one file share a number, on a device that does not exist.
        const sfx::Entry* first = stored.first_name != nullptr ? stored.first_name : &stored;
        entry.stamp.id = {unlimited, {static_cast<Size>(first - run.archive.entries.items)}};
        entry.has_other_names = true;
    }
    return entry;
}

}  // namespace

bool holds_archive(const std::string& path) {
    return find_container(File::open(path), path).has_value();
}

ArchivedFiles read_archived_files(const std::string& path, const PasswordSource& password) {
    sfx::Options options{};
    options.quiet = true;
    OpenedArchive archive(path, options, {password, {}});
    sfx::Extractor& extractor = archive.extractor();
    if (extractor.patch.is_present) {
        throw Error(path, "is a patch; name the full archive of that version");
    }
    stop_unless_zero(sfx::describe_or_verify(extractor.run, extractor.installer));
    ArchivedFiles files{{}, stored_installer(extractor), archive.password()};
    const auto content = spooled_content(extractor.run);
    for (const sfx::Entry& stored : extractor.run.archive.entries) {
        files.entries.push_back(entry_from(stored, extractor.run, content));
    }
    return files;
}

Entries appended_to(const ArchivedFiles& earlier, const std::string& path, Entries newer) {
    if (!earlier.installer.has_flag(sfx::makeself_flag)) {
        throw Error(path, "--append needs an archive that sfxgen --makeself has made");
    }
    std::map<std::string, sfx::Kind> kinds;
    for (const Entry& entry : newer) {
        kinds[entry.path] = entry.kind;
    }
    std::string replaced_folder = "/";
    for (const Entry& entry : earlier.entries) {
        const auto found = kinds.find(entry.path);
        if (found != kinds.end() && found->second != sfx::folder_kind) {
            replaced_folder = entry.path + '/';
        } else if (found == kinds.end() && entry.path.starts_with(replaced_folder)) {
            throw Error(entry.path,
                        "would be lost, since --append has a file in its folder's place");
        } else if (found == kinds.end()) {
            newer.push_back(entry);
        }
    }
    return merge_entries(std::move(newer));
}

}  // namespace sfxgen

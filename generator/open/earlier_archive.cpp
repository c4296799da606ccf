#include "open/earlier_archive.hpp"

#include "input/groups.hpp"
#include "open/stored_installer.hpp"

namespace sfxgen {

EarlierArchive::EarlierArchive(const std::string& path, const PasswordSource& source) {
    sfx::Options options{};
    options.quiet = options.keeps_permissions = true;
    OpenedArchive archive(path, options, {source, std::nullopt});
    password_ = archive.password();
    sfx::Extractor& extractor = archive.extractor();
    installer_ = stored_installer(extractor.installer);
    if (!installer_.has_flag(sfx::makeself_flag)) {
        throw Error(path, "--append needs an archive that sfxgen --makeself has made");
    }
    sfx::Text folder;
    if (const sfx::Error error =
            sfx::make_temporary_folder(folder, sfx::temporary_root(), 0, true)) {
        throw Error(sfx::temporary_root(), sfx::describe(error));
    }
    folder_ = folder.bytes;
    extractor.run.options.target = folder_.c_str();
    const int status = sfx::perform(extractor);
    if (status != 0) {
        remove_folder();
    }
    stop_unless_zero(status);
    for (const sfx::Entry& entry : extractor.run.archive.entries) {
        sfx::Text entry_path;
        sfx::append_entry_path(entry_path, entry, nullptr);
        modes_[entry_path.bytes] = entry.mode_bits();
    }
}

Entries EarlierArchive::with(Entries newer) const {
    std::map<std::string, sfx::Kind> kinds;
    for (const Entry& entry : newer) {
        kinds[entry.path] = entry.kind;
    }
    std::string replaced_folder = "/";
    for (Entry& entry : scan({folder_ + "/."}, {})) {
        const auto found = kinds.find(entry.path);
        if (found != kinds.end() && found->second != sfx::folder_kind) {
            replaced_folder = entry.path + '/';
        } else if (found == kinds.end() && entry.path.starts_with(replaced_folder)) {
            throw Error(entry.path,
                        "would be lost, since --append has a file in its folder's place");
        } else if (found == kinds.end()) {
            entry.mode = modes_.at(entry.path);
            newer.push_back(std::move(entry));
        }
    }
    return merge_entries(std::move(newer));
}

void EarlierArchive::remove_folder() const {
    sfx::Text folder;
    folder.append(folder_.c_str());
    sfx::remove_tree(folder);
}

}  // namespace sfxgen

#include "open/json_listing.hpp"

#include <array>

#include "open/stored_installer.hpp"
#include "support/error.hpp"
#include "support/json.hpp"

namespace sfxgen {
namespace {

// JSON cannot hold bytes that are not UTF-8, so such a name comes a second time.
void set_name(Json& json, const std::string& key, const std::string& name) {
    json[key] = name;
    if (!is_utf8(name)) {
        json[key + "_bytes"] = Bytes(name.begin(), name.end());
    }
}

Json as_json(const sfx::Entry& entry) {
    constexpr std::array kinds = {"file", "folder", "link"};
    sfx::Text path;
    sfx::append_entry_path(path, entry, nullptr);
    Json json;
    set_name(json, "path", path.bytes);
    json["type"] = kinds.at(entry.kind);
    json["size"] = entry.size;
    json["mode"] = entry.mode_bits();
    json["mtime"] = entry.has_time() ? Json(static_cast<Signed>(entry.time)) : Json();
    if (entry.is_link()) {
        set_name(json, "target", entry.link_target);
    }
    return json;
}

Json text_or_null(const std::string& text) {
    return text.empty() ? Json() : Json(text);
}

// The oldest first.
Json base_versions(const sfx::Patch& patch) {
    Json versions = patch.earlier != nullptr ? base_versions(*patch.earlier) : Json::array();
    if (patch.is_present) {
        versions.push_back(text_or_null(patch.version != nullptr ? patch.version : ""));
    }
    return versions;
}

}  // namespace

void print_json_listing(std::ostream& out, OpenedArchive& archive) {
    const sfx::Extractor& extractor = archive.extractor();
    const Installer installer = stored_installer(extractor);
    Json json = {{"format_version", extractor.run.archive.version},
                 {"is_patch", extractor.patch.is_present},
                 {"is_encrypted", archive.password().has_value()},
                 {"signing_key", archive.signer() ? Json(*archive.signer()) : Json()},
                 {"label", installer.label},
                 {"command", installer.command},
                 {"app_id", text_or_null(installer.app_id)},
                 {"app_version", text_or_null(installer.app_version)},
                 {"base_versions", base_versions(extractor.patch)},
                 {"entries", Json::array()}};
    Json& entries = json["entries"];
    for (const sfx::Entry& entry : extractor.run.archive.entries) {
        if (!entry.is_left_out) {
            entries.push_back(as_json(entry));
        }
    }
    print_json(out, json);
}

}  // namespace sfxgen

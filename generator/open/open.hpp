// The extractor of templates/, compiled into the generator.
#pragma once

#include "container/payload.hpp"
#include "delta/delta.hpp"
#include "input/entry.hpp"
#include "open/access.hpp"

namespace sfxgen {

struct OpenRequest {
    enum class Action { list, check, extract, verify, uninstall };

    Action action = Action::list;
    std::string archive;
    std::vector<std::string> paths;  // to choose
    Access access;
    std::optional<std::string> target;
    std::optional<std::string> base;
    bool to_standard_output = false;
    bool lists_long = false;
    bool as_json = false;
    bool force = false;
    bool quiet = false;
    bool keeps_permissions = false;
    bool keeps_changes = false;
    bool follows_links = false;
    bool skips_space_check = false;
};

// When the extractor fails it says why, as it does in an archive, and the process ends.
void open_archive(const OpenRequest& request);

// Ends the process if the archive is damaged. What is encrypted cannot be looked at, and passes.
void check_unless_encrypted(const std::string& path);

// Reads back the header, the index and the chain of blocks, and compares them with `entries`.
void verify_container(const Payload& payload, const Entries& entries, const Delta* delta);

}  // namespace sfxgen

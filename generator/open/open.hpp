// The extractor of templates/, compiled into the generator. When it fails it reports the cause and
// ends the process, as it does in an archive.
#pragma once

#include "container/payload.hpp"
#include "input/entry.hpp"

namespace sfxgen {

struct OpenRequest {
    enum class Action { list, check, extract };

    Action action = Action::list;
    std::string archive;
    std::optional<std::string> target;
    std::optional<std::string> base;
    bool force = false;
    bool quiet = false;
};

void open_archive(const OpenRequest& request);

// Reads back the header, the index and the chain of blocks, and compares them with `entries`.
void verify_container(const Payload& payload, const Entries& entries);

}  // namespace sfxgen

#include "cli/open_flags.hpp"

#include <algorithm>

#include "cli/output_flags.hpp"
#include "support/error.hpp"
#include "support/path.hpp"

namespace sfxgen {
namespace {

std::optional<std::string> base_path(Arguments& arguments) {
    auto path = arguments.value("base");
    if (path && path->empty()) {
        throw UsageError("--base", "needs the older file or folder");
    }
    return path;
}

}  // namespace

void parse_open(Arguments& arguments, Command& command, OpenRequest::Action action) {
    if (command.inputs.empty() || std::ranges::count(command.inputs, "") > 0) {
        throw UsageError("wrong usage",
                         "--list, --check and --extract take an archive, and perhaps paths in it");
    }
    command.kind = Command::Kind::open;
    command.open.action = action;
    command.open.archive = command.inputs[0];
    command.open.access.password.file = arguments.value("password-file");
    command.open.access.public_keys = arguments.values("verify-key");
    command.open.quiet = command.quiet;
    for (const std::string& path : std::span(command.inputs).subspan(1)) {
        command.open.paths.push_back(with_slashes(path));
    }
    command.open.to_standard_output =
        action == OpenRequest::Action::extract && arguments.has("stdout");
    if (action == OpenRequest::Action::list) {
        const Format format = output_format(arguments, "");
        if (format != Format::text && format != Format::json) {
            throw UsageError("--format", "--list gives text or json");
        }
        command.open.as_json = format == Format::json;
        command.open.lists_long = arguments.has("long");
    } else {
        command.open.base = base_path(arguments);
        command.open.keeps_changes = arguments.has("keep-changes");
        const bool may_upgrade = action == OpenRequest::Action::extract;
        if (command.open.keeps_changes &&
            (!(command.open.base || may_upgrade) || command.open.to_standard_output)) {
            throw UsageError("--keep-changes",
                             "is for an update in place, so it needs --base and no --stdout");
        }
        command.open.follows_links = arguments.has("keep-directory-symlink");
    }
    if (action >= OpenRequest::Action::extract && !command.open.to_standard_output) {
        if (arguments.value("output")) {
            throw UsageError("--output", "does not apply to --extract; name a folder with -C");
        }
        command.open.target = arguments.value("target");
        command.open.force = arguments.has("force");
        command.open.keeps_permissions = arguments.has("same-permissions");
        command.open.skips_space_check = arguments.has("nodiskspace");
    }
    arguments.reject_unused("this way of reading an archive");
}

}  // namespace sfxgen

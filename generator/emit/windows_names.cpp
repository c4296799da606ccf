#include "emit/windows_names.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "support/error.hpp"

namespace sfxgen {
namespace {

// A device keeps its meaning in any letter case and with any extension.
bool is_device(std::string_view name) {
    static const std::set<std::string> devices = [] {
        std::set<std::string> all = {"con", "prn", "aux", "nul", "conin$", "conout$"};
        for (const char* digit :
             {"1", "2", "3", "4", "5", "6", "7", "8", "9", "\u00B9", "\u00B2", "\u00B3"}) {
            all.insert({std::string("com") + digit, std::string("lpt") + digit});
        }
        return all;
    }();
    const std::string_view stem = name.substr(0, name.find('.'));
    return devices.contains(lower_case(stem.substr(0, stem.find_last_not_of(' ') + 1)));
}

const char* problem_with(std::string_view name) {
    if (!is_utf8(name)) {
        return "it is not valid UTF-8";
    }
    if (name.find_first_of(R"(<>:"\|?*)") != std::string_view::npos ||
        std::ranges::any_of(as_bytes(name), [](Byte byte) { return byte < ' '; })) {
        return R"(it has a control character or one of < > : " \ | ? *)";
    }
    if (name.ends_with('.') || name.ends_with(' ')) {
        return "it ends in a dot or a space";
    }
    return is_device(name) ? "it is the name of a device" : nullptr;
}

}  // namespace

void check_windows_names(const Entries& entries) {
    std::map<std::u32string, const Entry*> seen;
    for (const Entry& entry : entries) {
        if (entry.kind == sfx::link_kind) {
            throw Error(entry.path,
                        "a symbolic link cannot go to Windows; --follow stores what it points to");
        }
        if (const char* problem = problem_with(entry.name())) {
            throw Error(entry.path, std::string("Windows cannot hold this name: ") + problem);
        }
        // Only the recipient's file system can say which names are one, so this only warns.
        const Entry* first = seen.emplace(fold_case(entry.path), &entry).first->second;
        if (first != &entry) {
            warn(printable(entry.path) + ": differs only in case from " + printable(first->path) +
                 "; most folders on Windows cannot hold both, and extraction will stop there");
        }
    }
}

}  // namespace sfxgen

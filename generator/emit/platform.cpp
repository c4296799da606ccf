#include "emit/platform.hpp"

#include <array>

#include "emit/image.hpp"
#include "emit/windows_names.hpp"
#include "support/embedded.hpp"

namespace sfxgen {
namespace {

void accept_all(const Entries& /*entries*/) {}

constexpr Size no_limit = ~Size{0};

constexpr std::array platforms = {
    Platform{"linux-x86_64", elf_joiner, accept_all, no_limit, "Linux x86_64"},
    Platform{"linux-aarch64", elf_joiner, accept_all, no_limit, "Linux aarch64"},
    // Windows does not start a program of 4 GiB or more.
    Platform{"windows-x86_64", pe_joiner, check_windows_names, 4095 * mib, ""},
};

}  // namespace

std::span<const Platform> all_platforms() {
    return platforms;
}

const Platform* this_platform() {
    for (const Platform& platform : platforms) {
        if (platform.name == os::conventions.platform) {
            return &platform;
        }
    }
    return nullptr;
}

const Platform& linux_platform() {
    return this_platform() == &platforms[1] ? platforms[1] : platforms[0];
}

const Platform& windows_platform() {
    return platforms[2];
}

bool Platform::has_stubs() const {
    return embedded_file("stub/" + std::string(name) + "/tree.core").has_value();
}

ByteView Platform::stub_file(const std::string& file) const {
    return as_bytes(embedded_file("stub/" + std::string(name) + '/' + file).value());
}

}  // namespace sfxgen

#include "cli/extensions.hpp"

#include <algorithm>
#include <array>

#include "support/error.hpp"
#include "support/path.hpp"
#include "support/text.hpp"

namespace sfxgen {
namespace {

constexpr std::array source_extensions = {".cpp", ".cc", ".cxx", ".c++"};
constexpr std::array header_extensions = {".hpp", ".hh", ".hxx", ".h++", ".h"};
constexpr std::array script_extensions = {".sh", ".bash", ".zsh", ".ksh", ".shar", ".command"};
constexpr std::array code_extensions = {
    ".cp",   ".hp",  ".cppm", ".ixx", ".inc", ".inl", ".ipp",   ".tpp", ".tcc",  ".txx",
    ".cu",   ".cuh", ".m",    ".mm",  ".ino", ".s",   ".asm",   ".o",   ".obj",  ".a",
    ".lib",  ".so",  ".dll",  ".rs",  ".go",  ".py",  ".js",    ".cs",  ".java", ".c++m",
    ".cxxm", ".ccm", ".icc",  ".hip", ".cl",  ".zig", ".swift", ".ts",  ".wasm", ".wat"};
constexpr std::array other_extensions = {".zip", ".7z",  ".rar", ".tar", ".tgz",  ".txz", ".tbz2",
                                         ".gz",  ".bz2", ".xz",  ".zst", ".lz",   ".lz4", ".cab",
                                         ".jar", ".deb", ".rpm", ".msi", ".dmg",  ".iso", ".bat",
                                         ".cmd", ".ps1", ".txt", ".csv", ".json", ".html"};

bool is_among(std::string_view extension, const auto& extensions) {
    return std::ranges::find(extensions, extension) != extensions.end();
}

}  // namespace

Form form_for_extension(std::string_view extension) {
    return is_among(extension, source_extensions)   ? Form::source
           : is_among(extension, header_extensions) ? Form::header
           : extension == ".c"                      ? Form::c
                                                    : Form::executable;
}

const Platform& platform_for_output(const std::string& output, const Platform* native) {
    const std::string extension = extension_of(output);
    if (extension == ".exe") {
        return windows_platform();
    }
    if (native == nullptr) {
        throw UsageError(output, "sfxgen makes no executables for " +
                                     std::string(os::conventions.platform) +
                                     "; write source with -o NAME.cpp, or name another system "
                                     "with --platform");
    }
    return extension == ".run" ? linux_platform() : *native;
}

void warn_if_misnamed_executable(const std::string& output) {
    const std::string extension = extension_of(output);
    const std::string opening = printable(output) + " will be an executable, ";
    if (is_among(extension, script_extensions)) {
        warn(opening + "which sh cannot run; --form shell makes a script");
    } else if (is_among(extension, code_extensions)) {
        warn(opening + "whatever its ending; --form source or --form header makes C++");
    } else if (is_among(extension, other_extensions)) {
        warn(opening + "whatever its ending; .cpp makes source");
    }
}

}  // namespace sfxgen

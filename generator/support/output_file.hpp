#pragma once

#include <functional>
#include <optional>
#include <string>

#include "support/file.hpp"

namespace sfxgen {

// Where a result goes: "-" for standard output, a device or pipe, or a file. A file is replaced in
// one step, so after any failure or signal an earlier one is as it was.
class OutputFile {
public:
    // Fails at once if the path cannot be written, before any work is spent.
    explicit OutputFile(std::string path);

    // The file that stands there now, if any.
    const std::optional<struct stat>& existing() const { return existing_; }
    // Room for work in progress, on the output's own file system if it has one.
    File scratch() const;

    void write(bool executable, const std::function<void(File&)>& fill) const;

private:
    std::string name_;
    std::string path_;    // with links resolved
    std::string folder_;  // empty unless the output is a file
    std::optional<struct stat> existing_;
};

}  // namespace sfxgen

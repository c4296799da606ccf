#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "support/file.hpp"

namespace sfxgen {

// Where a result goes: an open descriptor ("-", /dev/stdout, /dev/fd/3), a device or pipe, or a
// file. An existing file is replaced atomically, so a failure or signal leaves it intact, and the
// new file inherits its mode and owner.
class OutputFile {
public:
    // Fails at once if the path cannot be written, before any work is spent.
    explicit OutputFile(std::string path);

    // Whether `status` describes the existing file that this output will replace.
    bool is(const struct stat& status) const;
    bool is_in_folder(dev_t device, ino_t inode) const;
    bool is_standard_output() const { return descriptor_ == 1; }
    // A temporary file, on the output's file system if the output is a file.
    File scratch() const;

    void write(bool executable, const std::function<void(File&)>& fill) const;
    void write_if_different(std::string_view text) const;

private:
    void finish_file(const File& file, bool executable) const;

    std::string name_;
    std::string path_;    // with links resolved
    std::string folder_;  // empty unless the output is a file
    struct stat folder_status_ {};
    std::optional<int> descriptor_;
    std::optional<struct stat> existing_;
};

bool is_writable(int descriptor);
bool is_among(const struct stat& status, const std::vector<const OutputFile*>& outputs);
// Throws if the input `source` is one of the outputs, which would overwrite it.
void refuse_output(const std::string& source, const struct stat& status,
                   const std::vector<const OutputFile*>& outputs);

}  // namespace sfxgen

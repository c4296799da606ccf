#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "support/file.hpp"

namespace sfxgen {

// Where a result goes: an open descriptor ("-", /dev/stdout, /dev/fd/3), a device or pipe, or a
// file. A file is replaced in one step, so after any failure or signal an earlier one is as it was,
// and it keeps that one's mode and owner.
class OutputFile {
public:
    // Fails at once if the path cannot be written, before any work is spent.
    explicit OutputFile(std::string path);

    // Whether that is the file which stands there now.
    bool is(const struct stat& status) const;
    bool is_in_folder(dev_t device, ino_t inode) const;
    bool is_standard_output() const { return descriptor_ == 1; }
    // Room for work in progress, on the output's own file system if it has one.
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
// An output must not replace anything that it is made from.
void refuse_output(const std::string& source, const struct stat& status,
                   const std::vector<const OutputFile*>& outputs);

}  // namespace sfxgen

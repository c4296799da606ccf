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
    bool is(const os::Status& status) const;
    bool is_in_folder(const os::FileId& folder) const { return folder_id_ == folder; }
    bool is_standard_output() const { return handle_ == os::standard_stream(os::Stream::output); }
    // A temporary file, on the output's file system if the output is a file.
    File scratch() const;

    void write(bool executable, const std::function<void(File&)>& fill) const;
    void write_if_different(std::string_view text) const;

private:
    void check_path();

    std::string name_;
    std::string path_;    // with links resolved
    std::string folder_;  // empty unless the output is a file
    std::optional<os::FileId> folder_id_;
    std::optional<os::Handle> handle_;
    os::Status existing_;
};

// Whether the path has the temporary name of an output, which a kill may leave behind.
bool is_unfinished_name(std::string_view path);
bool is_among(const os::Status& status, const std::vector<const OutputFile*>& outputs);
// Throws if the input `source` is one of the outputs, which would overwrite it.
void refuse_output(const std::string& source, const os::Status& status,
                   const std::vector<const OutputFile*>& outputs);

}  // namespace sfxgen

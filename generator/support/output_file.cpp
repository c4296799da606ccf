#include "support/output_file.hpp"

#include <algorithm>

#include "support/error.hpp"
#include "support/path.hpp"

namespace sfxgen {

OutputFile::OutputFile(std::string path)
    : name_(path == "-" ? "standard output" : path),
      path_(std::move(path)),
      handle_(path_ == "-" ? os::standard_stream(os::Stream::output) : os::handle_named_by(path_)) {
    if (!handle_) {
        check_path();
    } else if (!os::is_writable(*handle_)) {
        throw Error(name_, "is not open for writing");
    } else {
        require(os::examine(*handle_, existing_), name_, "cannot write");
    }
}

void OutputFile::check_path() {
    const os::ErrorCode error = os::examine(path_, os::Links::follow, existing_);
    require(os::is_missing(error) ? 0 : error, name_, "cannot write");
    const bool exists = error == 0;
    if (existing_.kind == sfx::folder_kind || (!path_.empty() && is_separator(path_.back()))) {
        throw Error(name_, "is a folder; give -o a file name");
    }
    require(exists ? os::check_writable(path_) : 0, name_, "cannot write");
    if (exists && existing_.kind != sfx::file_kind) {
        return;
    }
    if (!exists && !os::can_reach_name(last_name(path_))) {
        throw Error(name_, "is a name that a file cannot have on this system");
    }
    path_ = exists ? real_path(path_) : path_;
    folder_ = parent_path(path_);
    require(os::check_writable(folder_), name_, "cannot write");
    folder_id_ = find_status(folder_).id;
}

bool OutputFile::is(const os::Status& status) const {
    return existing_.kind == sfx::file_kind && status.kind == sfx::file_kind &&
           status.id == existing_.id;
}

File OutputFile::scratch() const {
    return File::temporary(folder_, name_);
}

void OutputFile::write(bool executable, const std::function<void(File&)>& fill) const {
    const auto fill_and_close = [&](os::Handle handle) {
        File file(handle, name_);
        fill(file);
        file.close();
    };
    if (!folder_.empty()) {
        require(os::write_atomically(folder_, path_, executable, fill_and_close), name_,
                "cannot write");
        return;
    }
    os::Handle handle = os::Handle::none;
    require(handle_ ? os::duplicate(*handle_, handle) : os::open_device_to_write(path_, handle),
            name_, "cannot write");
    fill_and_close(handle);
}

void OutputFile::write_if_different(std::string_view text) const {
    if (existing_.kind != sfx::file_kind || folder_.empty() ||
        as_text(File::open(path_).read_at(0, text.size() + 1)) != text) {
        write(false, [&](File& file) { file.write(text); });
    }
}

bool is_unfinished_name(std::string_view path) {
    const std::string name = last_name(path);
    const Size number_start = os::unfinished_name.size();
    return name.starts_with(os::unfinished_name) && name.size() > number_start &&
           name.find_first_not_of("0123456789", number_start) == std::string::npos;
}

bool is_among(const os::Status& status, const std::vector<const OutputFile*>& outputs) {
    return std::ranges::any_of(outputs,
                               [&](const OutputFile* output) { return output->is(status); });
}

void refuse_output(const std::string& source, const os::Status& status,
                   const std::vector<const OutputFile*>& outputs) {
    if (is_among(status, outputs)) {
        throw Error(source, "is also the output");
    }
}

}  // namespace sfxgen

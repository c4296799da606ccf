// Paths on this machine, as the user typed them. On Windows they may have a drive, and either
// separator. A path in an archive always has '/', and needs none of this.
#pragma once

#include <string>
#include <vector>

#include "os/os.hpp"

namespace sfxgen {

// These look only at the text. A separator at the end of a path makes no difference.

bool is_separator(char character);
// A `path` that begins with a drive or a separator stays as it is, and so does one below "".
std::string join_path(const std::string& folder, const std::string& path);
// Empty for a root.
std::string last_name(std::string_view path);
// A root is its own parent, and that of a plain name is ".".
std::string parent_path(std::string_view path);
// In lower case, with its dot; empty if there is none.
std::string extension_of(std::string_view path);
// For a pattern or a prefix that the user typed, and that is to meet paths in an archive.
std::string with_slashes(std::string text);
// The parts between the slashes, but for those that are empty or ".".
std::vector<std::string> components(std::string_view path);

// These ask the file system. Where they throw an Error, it names the path.

// The kind is `missing_kind` after any failure.
os::Status find_status(const std::string& path, os::Links links = os::Links::follow);
os::Status status_of(const std::string& path, os::Links links = os::Links::follow);
bool is_folder(const std::string& path);
bool is_regular_file(const std::string& path);
std::vector<std::string> sorted_names_in(const std::string& folder);
std::string absolute_path(const std::string& path);
// Absolute, with each "." and ".." taken out of the text.
std::string normal_path(const std::string& path);
// Absolute, and with no link on the way.
std::string real_path(const std::string& path);

}  // namespace sfxgen

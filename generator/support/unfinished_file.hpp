// A file that appears under its name only once it is complete. Where O_TMPFILE works, it has no
// name until then, so that even a kill leaves nothing behind.
#pragma once

#include <string>
#include <string_view>

namespace sfxgen {

// Opens an anonymous temporary file in the folder. Returns a negative number on error.
int open_nameless_file(const std::string& folder);

// Whether the path has the temporary name of an UnfinishedFile, which a kill may leave behind.
bool is_unfinished_name(std::string_view path);

// Only one may exist at a time.
class UnfinishedFile {
public:
    explicit UnfinishedFile(std::string folder);
    UnfinishedFile(const UnfinishedFile&) = delete;
    UnfinishedFile& operator=(const UnfinishedFile&) = delete;
    ~UnfinishedFile();

    // Returns a descriptor for the caller to close; negative for an error.
    int create();
    // Atomically gives the file its final path, which must be in the same folder.
    bool finish_as(const std::string& path);

private:
    bool link_as(const std::string& path) const;

    std::string folder_;
    std::string path_;   // its temporary name, if it has one
    int nameless_ = -1;  // its descriptor, if it was opened with O_TMPFILE
};

}  // namespace sfxgen

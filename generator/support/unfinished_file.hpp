// A file that nobody sees until it is whole. Where the file system allows, it has no name until
// then, so that not even a kill leaves it behind.
#pragma once

#include <string>
#include <string_view>

namespace sfxgen {

// Opens a file in the folder that has no name, and never gets one. Negative for an error.
int open_nameless_file(const std::string& folder);

// Whether the path ends in a name that such a file has for a while. A kill may leave that.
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
    // Replaces what is there in one step. The path is in the same folder.
    bool finish_as(const std::string& path);

private:
    bool link_as(const std::string& path) const;

    std::string folder_;
    std::string path_;   // while it has a name
    int nameless_ = -1;  // a descriptor, if it was made without
};

}  // namespace sfxgen

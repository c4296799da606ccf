// Trees of files as plain values: to make up, to pack, to put on a disk and to compare.
#pragma once

#include <optional>

#include "memory/disk.hpp"

namespace sfxgen::test {

struct Tree {
    sfx::Kind kind = sfx::folder_kind;
    Size mode = 0755;
    std::string bytes;  // or a link's target
    std::map<std::string, Tree> children;
    Size owner = 0;
    Size number = 0;  // of its node; where it is expected, 0 stands for any
    sfx::Signed time = 2;

    bool is_folder() const { return kind == sfx::folder_kind; }
    const Tree* child(const std::string& name, const Traits& traits = {}) const;
};

Tree file_of(std::string bytes, Size mode = 0644);
Tree link_to(std::string target);
Tree folder_of(std::map<std::string, Tree> children, Size mode = 0755);

// A folder called "mount" is a device of its own.
Nodes lay_out(const Tree& root);
Tree read_tree(const Nodes& nodes, Size number = 0);

// A line for each entry, for the message of a test that fails.
std::string listing(const Tree& tree, const std::string& path = "");

// The first difference; empty if there is none.
std::string difference(const Tree& expected, const Tree& found, const Traits& names = {},
                       const std::string& path = "");

// The container that sfxgen makes of the folder "app", perhaps as a patch. The flags are shell
// text.
std::string pack(const Tree& app, const std::optional<Tree>& base = std::nullopt,
                 const std::string& flags = "-q -m store app -o out",
                 const std::optional<Tree>& later_base = std::nullopt);

}  // namespace sfxgen::test

// The flags that choose the inputs and their paths in the archive. The command line is one group of
// inputs, and each --args file is another, with its own --root, --prefix and --exclude.
#pragma once

#include "cli/arguments.hpp"
#include "input/groups.hpp"

namespace sfxgen {

class InputFlags {
public:
    // Reads the --args files, and merges their global flags into `arguments`.
    explicit InputFlags(Arguments& arguments);

    // A flag that an --args file omits is taken from the command line.
    std::vector<InputGroup> groups();

    // The canonical words of the command line, then those of each --args file.
    std::vector<std::string> canonical_words() const;

private:
    Arguments& arguments_;
    std::vector<Arguments> files_;
};

}  // namespace sfxgen

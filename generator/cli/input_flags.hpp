// The flags that say what is packed and under which paths, and the files of arguments that give
// each of several groups its own.
#pragma once

#include "cli/arguments.hpp"
#include "input/groups.hpp"

namespace sfxgen {

class InputFlags {
public:
    // Reads the files that --args names. Their other flags join `arguments`.
    explicit InputFlags(Arguments& arguments);

    // What a file leaves unsaid is taken from the command line.
    std::vector<InputGroup> groups();

    // Of the command line, and of each file.
    std::vector<std::string> deciding_words() const;

private:
    Arguments& arguments_;
    std::vector<Arguments> files_;
};

}  // namespace sfxgen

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

    // All that the files hold.
    const std::vector<std::string>& words() const { return words_; }

private:
    Arguments& arguments_;
    std::vector<Arguments> files_;
    std::vector<std::string> words_;
};

}  // namespace sfxgen

// What the header form and the C form ask of their input, and the writing of the C form.
#pragma once

#include "cli/command_line.hpp"

namespace sfxgen {

// Refuses what resources cannot hold, drops what a program cannot ask for, and marks the files that
// are to stay uncompressed.
void prepare_resources(const Command& command, Entries& entries);

// The text of --header. In C++ it names an inline namespace, which the command's style then has.
std::string declare_resources(Command& command, const Entries& entries);

Summary write_c_form(const Command& command, Entries& entries, const Protection& protection,
                     const OutputFile& output);

}  // namespace sfxgen

// The flags of the forms that are text: source, the header form and the C form.
#pragma once

#include "cli/arguments.hpp"
#include "cli/command_line.hpp"

namespace sfxgen {

SourceStyle source_style(Arguments& arguments, bool may_be_bare);
SourceStyle header_style(Arguments& arguments, const std::string& output);
SourceStyle c_style(Arguments& arguments, const std::string& output);

// What only resources take. The command has its style already.
void parse_resource_flags(Arguments& arguments, Command& command);

}  // namespace sfxgen

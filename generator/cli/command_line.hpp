#pragma once

#include "choice/packer.hpp"
#include "cli/protection.hpp"
#include "emit/form.hpp"
#include "input/groups.hpp"
#include "open/open.hpp"
#include "report/summary.hpp"

namespace sfxgen {

// A command line that has been understood.
struct Command {
    enum class Kind { create, report, explain, open, help, makeself_help, version };

    Kind kind = Kind::create;
    std::vector<std::string> words;  // that decide the output, with those of its files of arguments
    std::vector<std::string> argument_files;
    std::vector<std::string> inputs;
    std::vector<InputGroup> groups;  // of those inputs, for an archive
    std::string output;
    std::optional<std::string> header;  // the small one, in front of the output
    std::optional<std::string> record;  // of --if-changed
    ScanOptions scan;
    PackOptions pack;
    OutputStyle style;
    std::optional<InstallerOptions> installer;
    std::optional<std::string> icon_file;
    ProtectionOptions protection;
    bool appends = false;  // to the output, whose settings stay
    std::optional<std::string> base;
    std::optional<std::string> code_from;
    bool estimates = false;
    OpenRequest open;
    Format format = Format::text;
    bool quiet = false;
};

// Throws a UsageError if it cannot be.
Command parse_command_line(const std::vector<std::string>& words);

}  // namespace sfxgen

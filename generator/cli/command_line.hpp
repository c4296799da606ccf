#pragma once

#include "choice/packer.hpp"
#include "emit/form.hpp"
#include "input/scan.hpp"
#include "open/open.hpp"
#include "report/summary.hpp"

namespace sfxgen {

// A command line that has been understood.
struct Command {
    enum class Verb { create, report, explain, open, help, version };

    Verb verb = Verb::create;
    std::vector<std::string> inputs;
    std::string output;
    ScanOptions scan;
    PackOptions pack;
    OutputStyle style;
    std::optional<InstallerOptions> installer;
    std::optional<std::string> base;
    std::optional<std::string> code_from;
    OpenRequest open;
    Format format = Format::text;
    bool quiet = false;
};

// Throws a UsageError if it cannot be.
Command parse_command_line(const std::vector<std::string>& words);

}  // namespace sfxgen

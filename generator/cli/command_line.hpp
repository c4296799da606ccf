#pragma once

#include "choice/packer.hpp"
#include "cli/protection.hpp"
#include "emit/form.hpp"
#include "input/groups.hpp"
#include "open/open.hpp"
#include "report/summary.hpp"

namespace sfxgen {

// A parsed and validated command line.
struct Command {
    enum class Kind { create, report, explain, open, sign, help, makeself_help, version };

    Kind kind = Kind::create;
    std::vector<std::string> words;  // the canonical arguments, for --if-changed
    std::vector<std::string> argument_files;
    std::vector<std::string> inputs;
    std::vector<InputGroup> groups;  // `inputs`, grouped by root and prefix; only when packing
    std::string output;
    std::optional<std::string> header;  // --header: declares the resources that `output` defines
    std::optional<std::string> record;  // the state file of --if-changed
    std::optional<std::string> depfile;
    std::vector<std::string> stored_patterns;  // of --store
    Size window = 0;                           // of the C form
    ScanOptions scan;
    PackOptions pack;
    OutputStyle style;
    std::optional<InstallerOptions> installer;
    std::optional<std::string> icon_file;
    std::string publisher;
    ProtectionOptions protection;
    bool appends = false;  // --makeself --append: the output keeps its settings
    std::vector<std::string> bases;
    std::optional<std::string> code_from;
    bool estimates = false;
    OpenRequest open;
    Format format = Format::text;
    bool quiet = false;

    bool shows_summary() const { return !quiet || format != Format::text; }
};

// Throws a UsageError if the words are not a valid command line.
Command parse_command_line(const std::vector<std::string>& words);

}  // namespace sfxgen

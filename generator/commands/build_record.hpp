// For --if-changed: what an output was made from. A build tool sees only the times of files that it
// can name, and so misses a new mode, a new empty folder, or a name with ':' in it.
#pragma once

#include "cli/command_line.hpp"
#include "container/archive_settings.hpp"

namespace sfxgen {

class BuildRecord {
public:
    BuildRecord(const Command& command, const Entries& entries, const Settings& settings);

    // Whether the file says the same, of the outputs that stand there now.
    bool is_current() const;
    // After the outputs have been written.
    void save(const OutputFile& file) const;

private:
    std::string text() const;

    const Command& command_;
    std::string sources_;
};

}  // namespace sfxgen

#include "commands/build_record.hpp"

#include <iomanip>
#include <sstream>

#include "patch/digests.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"
#include "support/path.hpp"

namespace sfxgen {
namespace {

constexpr std::string_view first_line = "sfxgen made its output from:\n";

// Sizes and times miss a write through a memory mapping, or one within a coarse tick of the clock.
// Whatever needs a file that cannot be read will say so.
std::string sha256_of(const std::string& path) {
    std::ostringstream hex;
    try {
        for (const int byte : hash_file(File::open(path))) {
            hex << std::hex << std::setfill('0') << std::setw(2) << byte;
        }
    } catch (const Error&) {
        return "unreadable";
    }
    return hex.str();
}

void describe_file(std::ostream& out, const std::string& path) {
    out << std::quoted(path);
    if (const os::Status status = find_status(path); status.kind != sfx::missing_kind) {
        out << ' ' << status.mode << ' ' << status.modified.count() << ' '
            << (status.kind == sfx::file_kind ? sha256_of(path) : "");
    }
    out << '\n';
}

// Writing an output moves the time of its folder.
bool holds_an_output(const Entry& entry, const Command& command) {
    return std::ranges::any_of(command.scan.outputs, [&](const OutputFile* output) {
        return output->is_in_folder(entry.stamp.id);
    });
}

void describe_entries(std::ostream& out, const Entries& entries, const Command& command) {
    std::vector<std::string> contents(entries.size());
    run_in_parallel(entries.size(), {command.pack.threads, mib}, [&](Size number) {
        const Entry& entry = entries[number];
        contents[number] = entry.size > 0 ? sha256_of(entry.source) : entry.link_target;
    });
    for (Size number = 0; number < entries.size(); ++number) {
        const Entry& entry = entries[number];
        out << std::quoted(entry.path) << ' ' << entry.kind << ' ' << entry.mode << ' '
            << (holds_an_output(entry, command) ? 0 : entry.time.value_or(0));
        if (entry.kind != sfx::folder_kind) {
            const Stamp& stamp = entry.stamp;
            out << ' ' << stamp.id.number[0] << ' ' << stamp.modified.count() << ' '
                << stamp.changed.count() << ' ' << std::quoted(contents[number]);
        }
        out << '\n';
    }
}

}  // namespace

BuildRecord::BuildRecord(const Command& command, const Entries& entries, const Settings& settings)
    : command_(command) {
    std::ostringstream out;
    out << first_line;
    describe_file(out, os::own_program());
    for (const std::string& word : command.words) {
        out << std::quoted(word) << '\n';
    }
    describe_entries(out, entries, command);
    if (settings.installer) {
        out << std::quoted(settings.installer->licence) << '\n';
    }
    for (const auto& path : {command.icon_file, command.protection.key_file}) {
        if (path) {
            describe_file(out, *path);
        }
    }
    for (const std::string& base : command.bases) {
        ScanOptions options;
        options.outputs = command.scan.outputs;
        describe_entries(out, scan({base == "-" ? "./-" : base}, options), command);
    }
    sources_ = out.str();
}

std::string BuildRecord::text() const {
    std::ostringstream out;
    describe_file(out, command_.output);
    if (command_.header) {
        describe_file(out, *command_.header);
    }
    return sources_ + out.str();
}

bool BuildRecord::is_current() const {
    const std::string& path = *command_.record;
    if (!is_regular_file(path)) {
        return false;
    }
    const std::string expected = text();
    const Bytes found = File::open(path).read_at(0, expected.size() + 1);
    // A slip on the command line must not overwrite some other file.
    if (!first_line.starts_with(as_text(found).substr(0, first_line.size()))) {
        throw Error(path, "is not a record of sfxgen's; give --if-changed a new file name");
    }
    return as_text(found) == expected;
}

void BuildRecord::save(const OutputFile& file) const {
    file.write(false, [&](File& out) { out.write(text()); });
}

}  // namespace sfxgen

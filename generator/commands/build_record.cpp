#include "commands/build_record.hpp"

#include <filesystem>
#include <iomanip>
#include <sstream>

#include "support/error.hpp"

namespace sfxgen {
namespace {

constexpr std::string_view first_line = "sfxgen made its output from:\n";

void describe_file(std::ostream& out, const std::string& path) {
    struct stat status {};
    out << std::quoted(path);
    if (::stat(path.c_str(), &status) == 0) {
        out << ' ' << status.st_size << ' ' << Stamp::of(status).modified.count();
    }
    out << '\n';
}

void describe_entries(std::ostream& out, const Entries& entries) {
    for (const Entry& entry : entries) {
        out << std::quoted(entry.path) << ' ' << entry.kind << ' ' << entry.mode << ' '
            << entry.time.value_or(0);
        if (entry.kind != sfx::folder_kind) {
            const Stamp& stamp = entry.stamp;
            out << ' ' << stamp.size << ' ' << stamp.inode << ' ' << stamp.modified.count() << ' '
                << stamp.changed.count();
        }
        out << '\n';
    }
}

}  // namespace

BuildRecord::BuildRecord(const Command& command, const Entries& entries, const Settings& settings)
    : command_(command) {
    std::ostringstream out;
    out << first_line;
    describe_file(out, "/proc/self/exe");
    for (const std::string& word : command.words) {
        out << std::quoted(word) << '\n';
    }
    describe_entries(out, entries);
    if (settings.installer) {
        out << std::quoted(settings.installer->licence) << '\n';
    }
    for (const auto& path : {command.icon_file, command.protection.key_file}) {
        if (path) {
            describe_file(out, *path);
        }
    }
    if (command.base) {
        ScanOptions options;
        options.outputs = command.scan.outputs;
        describe_entries(out, scan({*command.base == "-" ? "./-" : *command.base}, options));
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
    if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored)) {
        return false;
    }
    const std::string expected = text();
    const Bytes found = File::open(path).read_at(0, expected.size() + 1);
    // A slip on the command line must not cost a file.
    if (!first_line.starts_with(as_text(found).substr(0, first_line.size()))) {
        throw Error(path, "is not a record of sfxgen's; give --if-changed a new file name");
    }
    return as_text(found) == expected;
}

void BuildRecord::save(const OutputFile& file) const {
    file.write(false, [&](File& out) { out.write(text()); });
}

}  // namespace sfxgen

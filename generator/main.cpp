#include <iostream>

#include "cli/flags.hpp"
#include "cli/makeself_flags.hpp"
#include "commands/classroom.hpp"
#include "commands/create.hpp"
#include "commands/report.hpp"
#include "commands/sign.hpp"
#include "format.hpp"
#include "support/error.hpp"
#include "support/standard_streams.hpp"

namespace sfxgen {
namespace {

// The exit code says whether the output was written, so failing to print a text summary only warns.
void create_and_summarise(const Command& command) {
    const bool has_stdout = has_standard_output();
    if (!has_stdout && command.format != Format::text) {
        throw Error("standard output", "is not open for writing");
    }
    (command.style.source.textbook ? write_textbook_program : create_archive)(command);
    const os::ErrorCode error = flush_standard_output();
    if (error == 0 || !has_stdout) {
        return;
    }
    const std::string attempt =
        "wrote " + printable(command.output) + ", but cannot write its summary";
    if (command.format != Format::text) {
        throw system_error(error, "standard output", attempt);
    }
    warn(system_error(error, "standard output", attempt).what());
}

// A closed standard output implies --quiet when extracting or checking.
OpenRequest for_closed_output(OpenRequest request) {
    request.quiet = request.quiet || !has_standard_output();
    return request;
}

void run(const Command& command) {
    switch (command.kind) {
    case Command::Kind::create:
        create_and_summarise(command);
        return;
    case Command::Kind::report:
        report_on_inputs(command);
        break;
    case Command::Kind::explain:
        explain_input(command);
        break;
    case Command::Kind::open:
        open_archive(for_closed_output(command.open));
        break;
    case Command::Kind::sign:
        sign_archive(command);
        break;
    case Command::Kind::help:
        std::cout << help_text();
        break;
    case Command::Kind::makeself_help:
        std::cout << makeself_help_text();
        break;
    case Command::Kind::version:
        std::cout << "sfxgen " SFXGEN_VERSION " (writes format " << sfx::format_version
                  << ", reads formats 1 to " << sfx::format_version << ")\n";
        break;
    }
    require(flush_standard_output(), "standard output", "cannot write");
}

// A program name such as sfxgen-makeself, or a link called makeself, implies --makeself.
std::vector<std::string> without_program_name(std::vector<std::string> words) {
    const std::string name = words.empty() ? "" : words[0];
    if (name.ends_with("makeself") || name.ends_with("makeself.sh") ||
        name.ends_with("makeself.exe")) {
        words[0] = "--makeself";
    } else if (!words.empty()) {
        words.erase(words.begin());
    }
    return words;
}

int report_failure(const char* message, int status) {
    std::cerr << "sfxgen: " << message << '\n';
    return status;
}

}  // namespace
}  // namespace sfxgen

int main(int count, char** arguments) {
    try {
        const std::vector<std::string> words = sfxgen::os::start_process(count, arguments);
        sfxgen::take_over_standard_streams();
        sfxgen::run(sfxgen::parse_command_line(sfxgen::without_program_name(words)));
        return 0;
    } catch (const sfxgen::UsageError& error) {
        return sfxgen::report_failure(error.what(), 2);
    } catch (const std::bad_alloc&) {
        return sfxgen::report_failure("out of memory; fewer threads (-j 1) or --fast need less", 1);
    } catch (const std::exception& error) {
        return sfxgen::report_failure(sfxgen::printable(error.what()).c_str(), 1);
    }
}

#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <iostream>

#include "cli/flags.hpp"
#include "cli/makeself_flags.hpp"
#include "commands/classroom.hpp"
#include "commands/create.hpp"
#include "commands/report.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

// If a standard stream is closed, the next file to be opened would get its descriptor and receive
// all that is printed. A placeholder takes the descriptor; reads and writes on it still fail.
void reserve_closed_streams() {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (::fcntl(stream, F_GETFD) < 0) {
            ::open("/", O_PATH);
        }
    }
}

// The exit code says whether the output was written, so failing to print a text summary only warns.
void create_and_summarise(const Command& command) {
    const bool has_stdout = is_writable(STDOUT_FILENO);
    if (!has_stdout && command.format != Format::text) {
        throw Error("standard output", "is not open for writing");
    }
    (command.style.source.textbook ? write_textbook_program : create_archive)(command);
    if (std::cout.flush() || !has_stdout) {
        return;
    }
    const std::string attempt =
        "wrote " + printable(command.output) + ", but cannot write its summary";
    if (command.format != Format::text) {
        throw system_error("standard output", attempt);
    }
    warn(system_error("standard output", attempt).what());
}

// A closed standard output implies --quiet when extracting or checking.
OpenRequest for_closed_output(OpenRequest request) {
    request.quiet = request.quiet || !is_writable(STDOUT_FILENO);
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
    case Command::Kind::help:
        std::cout << help_text();
        break;
    case Command::Kind::makeself_help:
        std::cout << makeself_help_text();
        break;
    case Command::Kind::version:
        std::cout << "sfxgen " SFXGEN_VERSION "\n";
        break;
    }
    if (!std::cout.flush()) {
        throw system_error("standard output", "cannot write");
    }
}

// A program name such as sfxgen-makeself, or a link called makeself, implies --makeself.
std::vector<std::string> words_of(int count, char** arguments) {
    std::vector<std::string> words(arguments + std::min(count, 1), arguments + count);
    const std::string_view name = count > 0 ? *arguments : "";
    if (name.ends_with("makeself") || name.ends_with("makeself.sh")) {
        words.insert(words.begin(), "--makeself");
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
    // A closed pipe or a file-size limit then fails the write, and the message names the cause.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    sfxgen::reserve_closed_streams();
    try {
        sfxgen::run(sfxgen::parse_command_line(sfxgen::words_of(count, arguments)));
        return 0;
    } catch (const sfxgen::UsageError& error) {
        return sfxgen::report_failure(error.what(), 2);
    } catch (const std::bad_alloc&) {
        return sfxgen::report_failure("out of memory; fewer threads (-j 1) or --fast need less", 1);
    } catch (const std::exception& error) {
        return sfxgen::report_failure(sfxgen::printable(error.what()).c_str(), 1);
    }
}

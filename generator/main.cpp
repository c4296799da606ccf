#include <csignal>
#include <iostream>

#include "cli/flags.hpp"
#include "cli/makeself_flags.hpp"
#include "commands/create.hpp"
#include "commands/inspect.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

void run(const Command& command) {
    switch (command.verb) {
    case Command::Verb::create:
        create_archive(command);
        break;
    case Command::Verb::report:
        report_on_inputs(command);
        break;
    case Command::Verb::explain:
        explain_input(command);
        break;
    case Command::Verb::open:
        open_archive(command.open);
        break;
    case Command::Verb::help:
        std::cout << help_text();
        break;
    case Command::Verb::makeself_help:
        std::cout << makeself_help_text();
        break;
    case Command::Verb::version:
        std::cout << "sfxgen " SFXGEN_VERSION "\n";
        break;
    }
    if (!std::cout.flush()) {
        throw system_error("standard output", "cannot write");
    }
}

// Under the name sfxgen-makeself, or a link called makeself, it stands in for that.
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

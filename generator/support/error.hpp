#pragma once

#include <cerrno>
#include <stdexcept>
#include <string>
#include <system_error>

#include "support/text.hpp"

namespace sfxgen {

// A failure, as the one line that the user sees. Exit code 1.
class Error : public std::runtime_error {
public:
    Error(std::string_view subject, const std::string& cause)
        : std::runtime_error(printable(subject) + ": " + cause) {}
};

// An invalid command line. Exit code 2.
class UsageError : public Error {
public:
    using Error::Error;
};

// An Error from errno, for the system call that has just failed.
inline Error system_error(std::string_view subject, std::string_view attempt) {
    const int number = errno;
    return {subject, std::string(attempt) + ": " + std::generic_category().message(number)};
}

}  // namespace sfxgen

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

// A command line that makes no sense. Exit code 2.
class UsageError : public Error {
public:
    using Error::Error;
};

// The failure of the system call that has just returned.
inline Error system_error(std::string_view subject, std::string_view attempt) {
    const int number = errno;
    return {subject, std::string(attempt) + ": " + std::generic_category().message(number)};
}

}  // namespace sfxgen

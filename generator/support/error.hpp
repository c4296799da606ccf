#pragma once

#include <stdexcept>
#include <string>

#include "os/os.hpp"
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

inline Error system_error(os::ErrorCode error, std::string_view subject, std::string_view attempt) {
    return {subject, std::string(attempt) + ": " + os::describe(error)};
}

// Throws unless the system's call has succeeded.
inline void require(os::ErrorCode error, std::string_view subject, std::string_view attempt) {
    if (error != 0) {
        throw system_error(error, subject, attempt);
    }
}

}  // namespace sfxgen

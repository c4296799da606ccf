#include <clocale>
#include <cwctype>

#include "os/posix/handles.hpp"

#if defined(__APPLE__)
#include <mach-o/dyld.h>
#include <xlocale.h>
#elif defined(__FreeBSD__)
#include <sys/sysctl.h>
#endif

namespace sfxgen::os {
namespace {

#if defined(__APPLE__)
constexpr std::string_view own_platform = "macOS";
#elif defined(__FreeBSD__)
constexpr std::string_view own_platform = "FreeBSD";
#elif defined(__linux__) && defined(__x86_64__)
constexpr std::string_view own_platform = "linux-x86_64";
#elif defined(__linux__) && defined(__aarch64__)
constexpr std::string_view own_platform = "linux-aarch64";
#else
constexpr std::string_view own_platform = "this system";
#endif

// If a standard stream is closed, the next file to be opened would get its descriptor and receive
// all that is printed. A placeholder takes the descriptor; reads and writes on it still fail.
void reserve_closed_streams() {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (::fcntl(stream, F_GETFD) < 0) {
#ifdef O_PATH
            ::open("/", O_PATH);
#else
            ::open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
#endif
        }
    }
}

locale_t unicode_locale() {
    locale_t locale = ::newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    return locale != nullptr ? locale : ::newlocale(LC_CTYPE_MASK, "en_US.UTF-8", nullptr);
}

}  // namespace

const Conventions conventions = {.platform = own_platform,
                                 .shell = Conventions::Shell::posix,
                                 .separators = "/",
                                 .has_execute_bits = true,
                                 .makes_links = true,
                                 .ignores_case = own_platform == "macOS"};

std::string describe(ErrorCode error) {
    return sfx::describe(error);
}

bool is_missing(ErrorCode error) {
    return error == ENOENT;
}

std::vector<std::string> start_process(int count, char** arguments) {
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    reserve_closed_streams();
    return {arguments, arguments + count};
}

std::optional<std::string> variable(const std::string& name) {
    const char* value = std::getenv(name.c_str());
    return value != nullptr ? std::optional<std::string>(value) : std::nullopt;
}

std::string own_program() {
#if defined(__APPLE__)
    std::array<char, sfx::max_path_size + 1> path{};
    std::uint32_t size = path.size();
    return ::_NSGetExecutablePath(path.data(), &size) == 0 ? path.data() : "";
#elif defined(__FreeBSD__)
    const std::array question = {CTL_KERN, KERN_PROC, KERN_PROC_PATHNAME, -1};
    std::array<char, sfx::max_path_size + 1> path{};
    std::size_t size = path.size();
    const int result = ::sysctl(question.data(), question.size(), path.data(), &size, nullptr, 0);
    return result == 0 ? path.data() : "";
#else
    return "/proc/self/exe";
#endif
}

std::chrono::nanoseconds thread_time() {
    timespec time{};
    ::clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return wrapped_time(time.tv_sec, time.tv_nsec);
}

char32_t fold_case(char32_t character) {
    static const locale_t unicode = unicode_locale();
    if (unicode == nullptr) {
        return character >= 'a' && character <= 'z' ? character - 'a' + 'A' : character;
    }
    const wint_t capital = ::towupper_l(character, unicode);
    return static_cast<char32_t>(::towlower_l(capital, unicode)) == character ? capital : character;
}

}  // namespace sfxgen::os

// barrage COUNT ARCHIVE START [ARGUMENT...] runs so many damaged copies of an archive, each in a
// copy of the folder START. A run either leaves what the whole archive does, or fails with one line
// and changes nothing. It never dies of a signal, takes a minute, or leaves a temporary file.
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <filesystem>
#include <iostream>
#include <map>
#include <random>

#include "open/payload_finder.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

namespace fs = std::filesystem;

using Listing = std::map<std::string, std::string>;

std::string text_of(const fs::path& path) {
    const File file = File::open(path);
    return std::string(as_text(file.read_at(0, file.size())));
}

Listing listing_of(const fs::path& folder) {
    Listing listing;
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
        listing[entry.path().lexically_relative(folder)] =
            std::to_string(static_cast<int>(entry.symlink_status().permissions())) +
            (entry.is_symlink()     ? " link " + fs::read_symlink(entry).string()
             : entry.is_directory() ? " folder"
                                    : " file " + text_of(entry));
    }
    return listing;
}

// Only the payload. The kernel runs the loader before anything can check it.
std::string damaged(std::string bytes, Size start, std::mt19937_64& random) {
    // A third go to the headers and the index.
    const Size reach = std::min<Size>(bytes.size() - start, random() % 3 == 0 ? 120 : ~Size{0});
    const Size at = start + random() % reach;
    const Size count = std::min<Size>(1 + random() % (Size{1} << random() % 10), bytes.size() - at);
    const std::string other = bytes.substr(start + random() % (bytes.size() - start), count);
    switch (random() % 8) {
    case 0:
        return bytes.substr(0, at);
    case 1:
        return bytes.erase(at, count);
    case 2:
        return bytes.insert(at, other);
    case 3:
        return bytes.replace(at, other.size(), other);
    case 4:
        return bytes.replace(at, count, count, random() % 2 == 0 ? '\0' : '\377');
    default:
        bytes[at] = static_cast<char>(bytes[at] ^ 1 << random() % 8);
        return bytes;
    }
}

class Range {
public:
    Range(fs::path start, std::vector<char*> arguments)
        : start_(std::move(start)), arguments_(std::move(arguments)) {}

    // Returns the status as waitpid gives it.
    int run(const std::string& archive) {
        if (is_changed_) {
            fs::remove_all("range");
            fs::copy(start_, "range",
                     fs::copy_options::recursive | fs::copy_options::copy_symlinks);
            before = listing_of("range");
        }
        fs::remove_all("cache");
        fs::create_directories("temporary");
        File(os::Handle{::open(path_.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0755)}, path_)
            .write(archive);
        const pid_t child = ::fork();
        if (child == 0) {
            become_archive();
        }
        int status = 0;
        ::waitpid(child, &status, 0);
        after = listing_of("range");
        is_changed_ = after != before;
        return status;
    }

    Listing before;
    Listing after;

private:
    [[noreturn]] void become_archive() {
        ::dup2(::open("/dev/null", O_WRONLY), STDOUT_FILENO);
        ::dup2(::open("said", O_WRONLY | O_CREAT | O_TRUNC, 0644), STDERR_FILENO);
        ::setenv("TMPDIR", fs::absolute("temporary").c_str(), 1);
        ::setenv("SFXGEN_CACHE", fs::absolute("cache").c_str(), 1);
        fs::current_path("range");
        arguments_.insert(arguments_.begin(), path_.data());
        arguments_.push_back(nullptr);
        ::alarm(60);  // which an extractor reports as an interruption
        ::execv(path_.c_str(), arguments_.data());
        std::abort();
    }

    fs::path start_;
    std::vector<char*> arguments_;
    std::string path_ = fs::absolute("damaged.run");
    bool is_changed_ = true;
};

const char* fault_of(int status, const Range& range, const Listing& expected) {
    if (!WIFEXITED(status) || WEXITSTATUS(status) > 1) {
        return "a crash, or a wrong status";
    }
    if (range.after != (status == 0 ? expected : range.before)) {
        return status == 0 ? "a wrong file" : "a failure has changed the target";
    }
    const std::string said = text_of("said");
    if (status != 0 && (said.find('\n') + 1 != said.size() || said.empty() ||
                        said.find("interrupted") != std::string::npos)) {
        return "a hang, or not one line";
    }
    return fs::is_empty("temporary") ? nullptr : "a temporary file is left";
}

int fire(Size count, const std::string& path, Range range) {
    const std::string whole = text_of(path);
    const Size start = find_binary_payload(File::open(path)).value();
    if (range.run(whole) != 0 || range.after == range.before) {
        std::cerr << "the whole archive does nothing: " << text_of("said") << '\n';
        return 1;
    }
    const Listing expected = range.after;
    std::mt19937_64 random(whole.size());
    Size refused = 0;
    for (Size number = 1; number <= count; ++number) {
        const int status = range.run(damaged(whole, start, random));
        if (const char* fault = fault_of(status, range, expected)) {
            std::cerr << "copy " << number << ": " << fault << "; it said: " << text_of("said")
                      << '\n';
            return 1;
        }
        refused += status != 0 ? 1 : 0;
    }
    std::cout << refused << " refused, " << count - refused << " right\n";
    return refused > 0 ? 0 : 1;
}

}  // namespace
}  // namespace sfxgen

int main(int count, char** arguments) try {
    return count < 4 ? 2
                     : sfxgen::fire(std::stoull(arguments[1]), arguments[2],
                                    {arguments[3], {arguments + 4, arguments + count}});
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}

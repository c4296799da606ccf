// The extractor for one file. It has the flags and the promises of the full one, in under half the
// text: one file can be streamed through the C library from start to end, which needs no survey of
// the target, no host and no paths of its own.
#include "host/standard_process.hpp"

#include "extractor/options.hpp"
#include "host/short_files.hpp"

namespace sfx {

inline BlockCursor index_block;
inline OneFile file;
inline Path temporary;
inline std::FILE* output;

// The name, escaped so that no terminal obeys it, between two plain strings.
inline void say(Stream stream, const Path& before, String name, const Path& after) {
    Path line = before;
    for (; *name != 0; ++name) {
        line += is_control(name) ? '?' : *name;
    }
    line += after + "\n";
    const Cause cause = print(stream, line.c_str(), line.length());
    if (stream == standard_output) {
        check("output", cause);
    }
}

[[noreturn]] inline void fail(String subject, Cause cause) {
    if (output != nullptr) {
        std::fclose(output);
    }
    std::remove(temporary.c_str());
    say(standard_error, "", subject, Path(": ") + cause);
    stop(1);
}

[[noreturn]] inline void reject_usage(String argument) {
    say(standard_error, "", argument, ": wrong usage; see --help");
    stop(2);
}

template <typename Consume>
void unpack(Consume consume) {
    for (BlockCursor blocks = index_block; blocks.advance();) {
        Byte* raw = allocate(blocks.raw_size);
        blocks.decode(raw);
        if (interrupted()) {
            fail(archive_name, "interrupted");
        }
        consume(raw, blocks.raw_size);
        release(raw, blocks.raw_size);
    }
}

inline void extract() {
    const Path folder = options.target != nullptr ? options.target + Path("/") : "";
    const Path shown = folder + file.name;
    const auto path = locate(folder, file.name);
    const auto must = [&](bool succeeds) { check(shown.c_str(), errno_unless(succeeds)); };

    Size size = ~Size{0};
    bool is_there = false;
    if (is_taken(path, size)) {
        is_there = size == file.size;
        if (is_there) {
            std::ifstream existing(path, std::ios::binary);
            unpack([&](const Byte* raw, Size count) {
                for (; count > 0; --count) {
                    is_there &= existing.get() == *raw++;
                }
            });
        }
        if (!is_there && !options.force) {
            fail(shown.c_str(), "exists and differs; --force replaces it");
        }
    }
    if (!is_there) {
        must(prepare(folder));
        // Counting from the index's checksum keeps clear of the file's own name.
        for (Size number = index_block.expected_checksum; output == nullptr; ++number) {
            const Path name = folder + ".sfx-" + std::to_string(number);
            output = std::fopen(name.c_str(), "wbx");
            must(output != nullptr || errno == EEXIST);
            temporary = output != nullptr ? name : "";
        }
        unpack([&](const Byte* raw, Size count) { must(std::fwrite(raw, count, 1, output) > 0); });
        auto* finished = output;
        output = nullptr;
        must(std::fclose(finished) == 0 && put_in_place(temporary.c_str(), path, file));
    }
    if (!options.quiet) {
        say(standard_output, is_there ? "" : "Wrote ", shown.c_str(),
            is_there ? " is already there" : "");
    }
}

inline void perform_action() {
    const Path size = std::to_string(file.size);
    if (options.action == extract_action) {
        extract();
    } else if (options.action == list_action) {
        say(standard_output, size + "\t", file.name, "");
    } else if (options.action == info_action) {
        say(standard_output, "Entries: 1\nBytes: ", "", size);
    } else if (options.action == help_action) {
        say(standard_output, "Usage: ", archive_name,
            " [-C|--target DIR] [--force] [-q] [--list|--check|--info|--stdout]");
    } else {
        unpack([](const Byte* raw, Size count) {
            if (options.action == stdout_action) {
                check("output", print(standard_output, raw, count));
            }
        });
        if (options.action == check_action && !options.quiet) {
            say(standard_output, "", archive_name, " is intact");
        }
    }
}

inline void open_archive() {
    index_block = before_first_block();
    require(index_block.advance());
    Byte* bytes = allocate(index_block.raw_size);
    index_block.decode(bytes);
    Reader index{2, index_block.raw_size, bytes};  // behind the settings and the count
    file = read_one_file(index);
}

}  // namespace sfx

int main(int /*count*/, char** arguments) {
    sfx::archive_name = *arguments;
    sfx::catch_signals();
    sfx::parse_options(arguments + 1);
    sfx::open_archive();
    sfx::perform_action();
}

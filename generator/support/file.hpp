#pragma once

#include <sys/stat.h>

#include <functional>
#include <string>

#include "support/bytes.hpp"

namespace sfxgen {

// An open file. Every failure is an Error that names it.
class File {
public:
    File(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {}
    File(File&& other) noexcept;
    File& operator=(File&& other) noexcept;
    File(const File&) = delete;
    File& operator=(const File&) = delete;
    ~File();

    static File open(const std::string& path);
    // A file without a name, so nothing is left behind. An empty `folder` means TMPDIR.
    static File temporary(const std::string& folder, const std::string& name_in_errors);

    const std::string& name() const { return name_; }
    int descriptor() const { return descriptor_; }
    struct stat status() const;
    Size size() const { return status().st_size; }

    // Fills `bytes` unless the file ends first, and returns the count.
    Size read_at(Size offset, std::span<Byte> bytes) const;
    Bytes read_at(Size offset, Size size) const;
    // Reads from the current position, so the file may be a pipe.
    Bytes read_up_to(Size limit) const;
    // Passes the file from `start` to `consume` in chunks; only the last may be shorter.
    void read_chunks(Size start, Size chunk_size,
                     const std::function<void(ByteView)>& consume) const;

    void write(ByteView bytes);
    void write(std::string_view text) { write(as_bytes(text)); }
    // Writes all that is left to read in `source`, which may be a pipe.
    void write_rest_of(const File& source);
    void seek(Size offset);
    // Some file systems report a failed write only here.
    void close();

private:
    int descriptor_;
    std::string name_;
};

}  // namespace sfxgen

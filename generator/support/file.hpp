#pragma once

#include <functional>
#include <memory>
#include <string>

#include "os/os.hpp"
#include "support/bytes.hpp"

namespace sfxgen {

// An open file. Every failure is an Error that names it.
class File {
public:
    File(os::Handle handle, std::string name) : handle_(handle), name_(std::move(name)) {}
    File(File&& other) noexcept;
    File& operator=(File&& other) noexcept;
    File(const File&) = delete;
    File& operator=(const File&) = delete;
    ~File();

    static File open(const std::string& path);
    static File standard_input();
    // It leaves nothing behind. An empty `folder` means the system's own for such files.
    static File temporary(const std::string& folder, const std::string& name_in_errors);
    // A range of another file, which can only be read, and only at offsets.
    static File part_of(std::shared_ptr<const File> whole, Size start, Size size);

    const std::string& name() const { return name_; }
    os::Handle handle() const { return handle_; }
    os::Status status() const;
    Size size() const { return status().size; }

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
    // Of the next write.
    void seek(Size offset) { write_offset_ = offset; }
    // Some file systems report a failed write only here.
    void close();

private:
    struct Part {
        std::shared_ptr<const File> whole;  // null for a file of its own
        Size start = 0;
        Size size = 0;
    };

    Size read_some(std::optional<Size> offset, std::span<Byte> bytes) const;

    os::Handle handle_;
    std::string name_;
    std::optional<Size> write_offset_;  // without one, a write goes to the handle's position
    Part part_;
};

}  // namespace sfxgen

#include "open/opened_archive.hpp"

#include <list>

#include "c_form/c_payload.hpp"
#include "codecs/methods.hpp"
#include "container/stored_container.hpp"
#include "emit/image_checksum.hpp"
#include "open/payload_finder.hpp"
#include "programs/makeself/trailing_bytes.hpp"
#include "protect/signature.hpp"
#include "support/error.hpp"
#include "textbook/reader.hpp"

namespace sfxgen {
namespace {

// Source of this size holds the largest payload, encoded as numbers and reformatted.
constexpr Size max_source_size = 2048 * mib;

// Nobody else can change a copy, since it has no name.
File open_seekable(const std::string& path, bool needs_copy) {
    File file = path == "-" ? File::standard_input() : File::open(path);
    if (file.status().kind == sfx::file_kind && !needs_copy) {
        return file;
    }
    File copy = File::temporary("", path);
    copy.write_rest_of(file);
    return copy;
}

Entries entries_of(const TextbookFile& file, const std::string& path) {
    const auto bytes = std::make_shared<File>(File::temporary("", path));
    bytes->write(file.bytes);
    Entries entries(1);
    entries[0].path = file.name;
    entries[0].mode = 0666;
    entries[0].size = file.bytes.size();
    entries[0].spooled = bytes;
    return entries;
}

std::optional<File> container_in_source(std::string_view text, const std::string& path) {
    if (const auto file = read_textbook_program(text, path)) {
        return container_of(entries_of(*file, path), path);
    }
    const auto payload = read_source_payload(text);
    if (!payload) {
        return std::nullopt;
    }
    return is_c_payload(payload->bytes) ? container_of(unpack_c_payload(payload->bytes, path), path)
                                        : with_more_content(payload->bytes, payload->stored, path);
}

std::pair<File, Size> open_payload(File archive, const std::string& path) {
    auto container = find_container(std::move(archive), path);
    if (!container) {
        throw Error(path, "not an sfxgen archive");
    }
    return std::move(*container);
}

// An extractor gives nothing back, and a leak checker should find it still in use.
sfx::Extractor& lasting_extractor() {
    static auto* const all = new std::list<sfx::Extractor>;
    return all->emplace_back();
}

}  // namespace

std::optional<std::pair<File, Size>> find_container(File archive, const std::string& path) {
    if (const auto start = find_binary_payload(archive)) {
        return std::pair(std::move(archive), *start);
    }
    auto container = archive.size() <= max_source_size
                         ? container_in_source(as_text(archive.read_at(0, archive.size())), path)
                         : std::nullopt;
    if (!container) {
        return std::nullopt;
    }
    return std::pair(std::move(*container), 0);
}

void stop_unless_zero(int status) {
    if (status != 0) {
        sfx::stop(status);
    }
}

OpenedArchive::OpenedArchive(std::string path, const sfx::Options& options, const Access& access)
    : path_(std::move(path)),
      container_(open_payload(open_whole(access), path_)),
      extractor_(lasting_extractor()) {
    sfx::Run& run = extractor_.run;
    run.name = path_.c_str();
    run.options = options;
    run.archive.source = source_in(container_.first, container_.second);
    if (sfx::is_encrypted(run.archive.source)) {
        decrypt(access.password);
    }
    const sfx::Cause cause = sfx::open_archive(extractor_);
    stop_unless_zero(cause != nullptr ? run.fail_for(cause) : 0);
    if (options.command == sfx::check_command &&
        extractor_.installer.has_flag(sfx::makeself_flag) &&
        (sfx::has_trailing_bytes(run.archive, extractor_.installer) ||
         (password_ &&
          sfx::has_bytes_after(decryption_.ciphertext, decryption_.ciphertext_end())))) {
        stop_unless_zero(run.fail_for(sfx::grown));
    }
}

File OpenedArchive::open_whole(const Access& access) {
    const bool verifies = !access.public_keys.empty();
    const Trust trust = verifies ? read_trust(access.public_keys, path_) : Trust{};
    File file = open_seekable(path_, verifies);
    signer_ = verifies ? verify_signature(file, path_, trust) : claimed_signer(file);
    return file;
}

void OpenedArchive::decrypt(const PasswordSource& source) {
    sfx::Run& run = extractor_.run;
    sfx::Text password;
    decryption_.ciphertext = run.archive.source;
    stop_unless_zero(sfx::ask_for_password(decryption_, run.name, source.origin(),
                                           run.options.command != sfx::list_command, password));
    password_ = password.bytes;
    run.archive.source = sfx::decrypted_source(decryption_);
}

bool OpenedArchive::has_intact_image() const {
    if (password_ && !decryption_.header.is_bare && !decryption_.header.fits_envelope) {
        return false;
    }
    const auto& [file, start] = container_;
    return start == 0 || is_image_intact(file.read_at(0, std::min(start, largest_image)),
                                         extractor_.run.archive.version);
}

}  // namespace sfxgen

// Weak, like the inline rest of the host, so that the tests can link a host of their own.
[[gnu::weak]] const sfx::Decoder* sfx::find_decoder(Size id) {
    return sfxgen::decoder_with_id(id);
}

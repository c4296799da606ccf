#include "protect/signature.hpp"

#include <algorithm>
#include <array>
#include <sstream>
#include <utility>

#include "input/text_file.hpp"
#include "programs/decryption/signature_format.hpp"
#include "protect/sodium.hpp"
#include "support/path.hpp"

namespace sfxgen {
namespace {

constexpr std::string_view opening = sfx::signature_opening;
constexpr std::string_view trusted_comment = "sfxgen archive";
constexpr std::string_view prehashed = "ED";

struct Signature {
    Bytes id = Bytes(key_id_size);
    Bytes of_file = Bytes(crypto_sign_BYTES);
    Bytes of_comment = Bytes(crypto_sign_BYTES);
    std::string comment = std::string(trusted_comment);
    bool is_prehashed = true;

    std::string text() const {
        Bytes record;
        append(record, as_bytes(prehashed));
        append(record, id);
        append(record, of_file);
        return sfx::signature_heading + to_base64(record) +
               "\ntrusted comment: " + std::string(trusted_comment) + '\n' + to_base64(of_comment) +
               "\n*/\n";
    }

    Bytes commented() const {
        Bytes bytes = of_file;
        append(bytes, as_bytes(comment));
        return bytes;
    }
};

using Hash = std::array<Byte, crypto_generichash_BYTES_MAX>;

// Of the first `size` bytes, and then `more`.
Hash hash_of(const File& file, Size size, std::string_view more) {
    crypto_generichash_state state;
    Hash hash{};
    crypto_generichash_init(&state, nullptr, 0, hash.size());
    file.read_chunks(0, mib, [&](ByteView chunk) {
        const Size count = std::min<Size>(chunk.size(), size);
        crypto_generichash_update(&state, chunk.data(), count);
        size -= count;
    });
    crypto_generichash_update(&state, as_bytes(more).data(), more.size());
    crypto_generichash_final(&state, hash.data(), hash.size());
    return hash;
}

// The four lines that minisign writes.
std::optional<Signature> parse_signature(const std::string& text) {
    constexpr std::string_view heading = "trusted comment: ";
    std::istringstream stream(text);
    std::array<std::string, 4> lines;
    for (std::string& line : lines) {
        std::getline(stream, line);
        line.erase(line.find_last_not_of('\r') + 1);
    }
    const auto record = from_base64(lines[1], prehashed.size() + key_id_size + crypto_sign_BYTES);
    const auto of_comment = from_base64(lines[3], crypto_sign_BYTES);
    if (!record || !of_comment || !lines[2].starts_with(heading) ||
        lower_case(as_text(*record).substr(0, prehashed.size())) != "ed") {
        return std::nullopt;
    }
    const auto id = record->begin() + prehashed.size();
    return Signature{{id, id + key_id_size},
                     {id + key_id_size, record->end()},
                     *of_comment,
                     lines[2].substr(heading.size()),
                     as_text(*record).starts_with(prehashed)};
}

// Nothing unless every byte of it is as it would be written.
std::optional<Signature> read_signature(const File& file) {
    const Size size = sfx::signature_size - opening.size();
    const std::string text(as_text(file.read_at(file.size() - std::min(file.size(), size), size)));
    const auto signature = parse_signature(text);
    return signature && signature->text() == text ? signature : std::nullopt;
}

bool is_signed(const Bytes& signature, ByteView message, const MinisignKey& key) {
    return crypto_sign_verify_detached(signature.data(), message.data(), message.size(),
                                       key.key.data()) == 0;
}

// minisign's legacy format signs the bytes themselves, and takes up to 1 GiB.
bool signs(const Signature& signature, const File& file, Size size, const MinisignKey& key) {
    return is_signed(signature.of_comment, signature.commented(), key) &&
           (signature.is_prehashed
                ? is_signed(signature.of_file, hash_of(file, size, ""), key)
                : size <= 1024 * mib && is_signed(signature.of_file, file.read_at(0, size), key));
}

Signature read_detached(const std::string& path) {
    const auto signature = parse_signature(read_text_file(path, 64 * kib));
    if (!signature) {
        throw Error(path, "is not a minisign signature");
    }
    return *signature;
}

const MinisignKey* key_of(const Signature& signature, const Trust& trust) {
    const auto found = std::ranges::find(trust.keys, signature.id, &MinisignKey::id);
    return found != trust.keys.end() ? &*found : nullptr;
}

}  // namespace

Size write_signed(const File& unsigned_output, const MinisignKey& secret, File& output) {
    Signature signature{secret.id};
    const Hash hash = hash_of(unsigned_output, unsigned_output.size(), opening);
    crypto_sign_detached(signature.of_file.data(), nullptr, hash.data(), hash.size(),
                         secret.key.data());
    const Bytes commented = signature.commented();
    crypto_sign_detached(signature.of_comment.data(), nullptr, commented.data(), commented.size(),
                         secret.key.data());
    unsigned_output.read_chunks(0, mib, [&](ByteView chunk) { output.write(chunk); });
    const std::string added = std::string(opening) + signature.text();
    output.write(added);
    return added.size();
}

Size write_output(const OutputFile& output, bool is_runnable,
                  const std::optional<MinisignKey>& secret,
                  const std::function<void(File&)>& fill) {
    Size added = 0;
    output.write(is_runnable, [&](File& file) {
        if (!secret) {
            return fill(file);
        }
        File unsigned_output = output.scratch();
        fill(unsigned_output);
        added = write_signed(unsigned_output, *secret, file);
    });
    return added;
}

std::optional<std::string> claimed_signer(const File& file) {
    const auto signature = read_signature(file);
    return signature ? std::optional(key_name(signature->id)) : std::nullopt;
}

File without_signature(File file) {
    if (!read_signature(file)) {
        return file;
    }
    const Size size = file.size() - std::min<Size>(file.size(), sfx::signature_size);
    return File::part_of(std::make_shared<const File>(std::move(file)), 0, size);
}

Trust read_trust(const std::vector<std::string>& values, const std::string& archive) {
    constexpr std::string_view ending = ".minisig";
    Trust trust;
    for (const std::string& value : values) {
        if (!value.ends_with(ending)) {
            trust.keys.push_back(read_public_key(value));
        } else if (std::exchange(trust.detached, value)) {
            throw UsageError("--verify-key", "takes only one .minisig file");
        }
    }
    if (trust.keys.empty()) {
        throw UsageError("--verify-key", "needs the public key too, in a second --verify-key");
    }
    const std::string beside = archive + std::string(ending);
    if (!trust.detached && archive != "-" && is_regular_file(beside)) {
        trust.detached = beside;
    }
    return trust;
}

std::string verify_signature(const File& file, const std::string& name, const Trust& trust) {
    std::optional<Signature> signature = read_signature(file);
    Size size = file.size();
    if (trust.detached && !(signature && key_of(*signature, trust) != nullptr)) {
        signature = read_detached(*trust.detached);
    } else if (signature) {
        size -= signature->text().size();
    } else {
        throw Error(name, "does not end in a signature: it is unsigned, or has been changed");
    }
    const MinisignKey* key = key_of(*signature, trust);
    if (key == nullptr) {
        std::string expected;
        for (const MinisignKey& trusted : trust.keys) {
            expected += (expected.empty() ? "" : " or ") + key_name(trusted.id);
        }
        throw Error(name,
                    "is signed by another key: " + key_name(signature->id) + ", not " + expected);
    }
    if (!signs(*signature, file, size, *key)) {
        throw Error(name, "its signature is wrong: it has been changed since it was signed");
    }
    return key_name(key->id);
}

}  // namespace sfxgen

#include "protect/signature.hpp"

#include <array>
#include <sstream>

#include "programs/decryption/signature_format.hpp"
#include "protect/sodium.hpp"

namespace sfxgen {
namespace {

constexpr std::string_view opening = sfx::signature_opening;
constexpr std::string_view trusted_comment = "sfxgen archive";
constexpr std::string_view prehashed = "ED";

struct Signature {
    Bytes id = Bytes(key_id_size);
    Bytes of_file = Bytes(crypto_sign_BYTES);
    Bytes of_comment = Bytes(crypto_sign_BYTES);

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
        append(bytes, as_bytes(trusted_comment));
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

// Nothing unless every byte of it is as it would be written.
std::optional<Signature> read_signature(const File& file) {
    const Size size = sfx::signature_size - opening.size();
    const std::string text(as_text(file.read_at(file.size() - std::min(file.size(), size), size)));
    std::istringstream stream(text);
    std::array<std::string, 4> lines;
    for (std::string& line : lines) {
        std::getline(stream, line);
    }
    const auto record = from_base64(lines[1], prehashed.size() + key_id_size + crypto_sign_BYTES);
    const auto of_comment = from_base64(lines[3], crypto_sign_BYTES);
    if (!record || !of_comment) {
        return std::nullopt;
    }
    const auto id = record->begin() + prehashed.size();
    const Signature signature{
        {id, id + key_id_size}, {id + key_id_size, record->end()}, *of_comment};
    return signature.text() == text ? std::optional(signature) : std::nullopt;
}

bool is_signed(const Bytes& signature, ByteView message, const MinisignKey& key) {
    return crypto_sign_verify_detached(signature.data(), message.data(), message.size(),
                                       key.key.data()) == 0;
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

std::optional<std::string> claimed_signer(const File& file) {
    const auto signature = read_signature(file);
    return signature ? std::optional(key_name(signature->id)) : std::nullopt;
}

void verify_signature(const File& file, const std::string& name, const MinisignKey& expected) {
    const auto signature = read_signature(file);
    if (!signature) {
        throw Error(name, "does not end in a signature: it is unsigned, or has been changed");
    }
    if (signature->id != expected.id) {
        throw Error(name, "is signed by another key: " + key_name(signature->id) + ", not " +
                              key_name(expected.id));
    }
    const Hash hash = hash_of(file, file.size() - signature->text().size(), "");
    if (!is_signed(signature->of_file, hash, expected) ||
        !is_signed(signature->of_comment, signature->commented(), expected)) {
        throw Error(name, "its signature is wrong: it has been changed since it was signed");
    }
}

}  // namespace sfxgen

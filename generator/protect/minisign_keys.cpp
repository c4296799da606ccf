#include "protect/minisign_keys.hpp"

#include <array>
#include <iomanip>
#include <sstream>

#include "input/text_file.hpp"
#include "protect/sodium.hpp"

namespace sfxgen {
namespace {

constexpr Size algorithm_size = 2;
constexpr Size public_record_size = algorithm_size + key_id_size + crypto_sign_PUBLICKEYBYTES;

// A secret key's record: three algorithms, scrypt's parameters, and then the part that is masked.
constexpr Size salt_field = 6;
constexpr Size operations_field = 38;
constexpr Size memory_field = 46;
constexpr Size id_field = 54;
constexpr Size key_field = id_field + key_id_size;
constexpr Size checksum_field = key_field + crypto_sign_SECRETKEYBYTES;
constexpr Size secret_record_size = checksum_field + crypto_generichash_BYTES;

// Twice what minisign asks for.
constexpr Size most_operations = Size{1} << 26;
constexpr Size most_memory = Size{1} << 31;

std::optional<Bytes> find_record(const std::string& text, Size size) {
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
        if (auto record = from_base64(line, size); record && as_text(*record).starts_with("Ed")) {
            return record;
        }
    }
    return std::nullopt;
}

Bytes part_of(const Bytes& record, Size start, Size end) {
    return {record.begin() + start, record.begin() + end};
}

void unmask(Bytes& record, const std::string& password, const std::string& path) {
    const Size operations = get_field(record, operations_field, 8);
    const Size memory = get_field(record, memory_field, 8);
    if (operations > most_operations || memory > most_memory) {
        throw Error(path, "its work factor is over the limit");
    }
    Bytes mask(secret_record_size - id_field);
    if (crypto_pwhash_scryptsalsa208sha256(mask.data(), mask.size(), password.data(),
                                           password.size(), &record[salt_field], operations,
                                           memory) != 0) {
        throw Error(path, "cannot derive its key: out of memory");
    }
    for (Size at = 0; at < mask.size(); ++at) {
        record[id_field + at] ^= mask[at];
    }
    Bytes summed = part_of(record, 0, algorithm_size);
    append(summed, part_of(record, id_field, checksum_field));
    std::array<Byte, crypto_generichash_BYTES> sum{};
    crypto_generichash(sum.data(), sum.size(), summed.data(), summed.size(), nullptr, 0);
    if (sodium_memcmp(sum.data(), &record[checksum_field], sum.size()) != 0) {
        throw Error(path, std::string(password.empty() ? "needs its password"
                                                       : "wrong password for this key") +
                              "; give it with --key-password-file FILE or SFXGEN_KEY_PASSWORD");
    }
}

// A key without a password has no checksum, but its second half follows from its first.
bool is_consistent(const Bytes& key) {
    Bytes public_key(crypto_sign_PUBLICKEYBYTES);
    Bytes again(key.size());
    crypto_sign_seed_keypair(public_key.data(), again.data(), key.data());
    return sodium_memcmp(key.data(), again.data(), key.size()) == 0;
}

}  // namespace

std::string key_name(ByteView id) {
    std::ostringstream name;
    name << std::hex << std::uppercase << std::setfill('0') << std::setw(key_id_size * 2)
         << get_field(id, 0, key_id_size);
    return name.str();
}

MinisignKey read_secret_key(const std::string& path, const std::function<std::string()>& password) {
    start_sodium();
    auto record = find_record(read_text_file(path, 64 * kib), secret_record_size);
    if (!record) {
        throw Error(path, "is not a minisign secret key; minisign -G makes one");
    }
    if (as_text(*record).starts_with("EdScB2")) {
        unmask(*record, password(), path);
    }
    MinisignKey key{part_of(*record, id_field, key_field),
                    part_of(*record, key_field, checksum_field)};
    if (!is_consistent(key.key)) {
        throw Error(path, "the key is damaged");
    }
    return key;
}

MinisignKey read_public_key(const std::string& path_or_line) {
    start_sodium();
    auto record = find_record(path_or_line, public_record_size);
    record =
        record ? record : find_record(read_text_file(path_or_line, 64 * kib), public_record_size);
    if (!record) {
        throw Error(path_or_line, "is not a minisign public key");
    }
    return {part_of(*record, algorithm_size, algorithm_size + key_id_size),
            part_of(*record, algorithm_size + key_id_size, public_record_size)};
}

}  // namespace sfxgen

#include "c_form/c_payload.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "archive/index.hpp"
#include "c_form/training.hpp"
#include "checksum.hpp"
#include "emit/frame.hpp"
#include "input/content.hpp"
#include "patch/digests.hpp"
#include "support/error.hpp"
#include "support/fields.hpp"
#include "support/parallel.hpp"
#include "support/progress.hpp"

namespace sfxgen {
namespace {

constexpr std::string_view c_magic = "SFXC\1";
constexpr Size largest_training = 4 * mib;

Bytes start_of(const Entry& file, Size limit) {
    Bytes bytes(std::min(file.size, limit));
    if (!bytes.empty()) {
        read_unchanged(file, 0, bytes);
    }
    return bytes;
}

// Of a large input, every so many files.
std::vector<Bytes> samples_of(const Entries& entries) {
    std::vector<const Entry*> files;
    Size total = 0;
    for (const Entry& entry : entries) {
        if (entry.has_own_bytes() && !entry.is_stored &&
            entry.content_kind != ContentKind::compressed) {
            files.push_back(&entry);
            total += std::min(entry.size, lzm_sample_size);
        }
    }
    std::vector<Bytes> samples;
    for (Size number = 0; number < files.size(); number += divide_up(total, largest_training)) {
        samples.push_back(start_of(*files[number], lzm_sample_size));
    }
    return samples;
}

// A stored file can be used where it lies, which is worth more than a hundredth of its size.
Bytes pack_file(const Entry& file, const LzmShared& shared, const PackOptions& options,
                sfx::ProgressCounter* progress) {
    const Bytes raw = start_of(file, unlimited);
    Bytes packed = store_lzm(raw);
    if (!file.is_stored && !raw.empty()) {
        LzmOptions chosen = choose_lzm_options(
            ByteView(raw).first(std::min<Size>(raw.size(), lzm_sample_size)), shared);
        chosen.search = options.mode == &fast_mode ? shallow_search : deep_search;
        chosen.progress = progress;
        Bytes encoded = encode_lzm(raw, shared, chosen);
        if (encoded.size() + raw.size() / 100 < packed.size()) {
            packed = std::move(encoded);
        }
    }
    if (decode_lzm(packed, raw.size(), shared) != raw) {
        throw Error(file.source, "does not decode to itself; this is a bug in sfxgen");
    }
    return packed;
}

void put_shared(CPayload& payload) {
    Bytes& bytes = payload.bytes;
    append(bytes, as_bytes(c_magic));
    put_number(bytes, payload.shared.window);
    put_column(bytes, payload.shared.priors);
    payload.priors_start = bytes.size() - payload.shared.priors.size();
    put_column(bytes, payload.shared.dictionary);
    payload.dictionary_start = bytes.size() - payload.shared.dictionary.size();
}

bool is_empty_folder(const Entries& entries, Size number) {
    return entries[number].kind == sfx::folder_kind &&
           (number + 1 == entries.size() ||
            !entries[number + 1].path.starts_with(entries[number].path + '/'));
}

// Adds the folders on the way too.
bool add_entry(std::map<std::string, Entry>& entries, std::string_view path, const Entry& last) {
    for (Size start = 0, end = 0; start < path.size(); start = end + 1) {
        end = std::min(path.find('/', start), path.size());
        Entry entry = end == path.size() ? last : Entry{};
        entry.path = path.substr(0, end);
        entry.kind = end == path.size() ? sfx::file_kind : sfx::folder_kind;
        entry.mode = end == path.size() ? 0666 : 0777;
        // With this key, the map has the order of an index.
        std::string key = entry.path;
        std::ranges::replace(key, '/', '\0');
        const auto [found, is_new] = entries.emplace(key, entry);
        if (!sfx::is_safe_name(entry.name().data()) ||
            (!is_new && (end == path.size() || found->second.kind != sfx::folder_kind))) {
            return false;
        }
    }
    return !path.empty() && path.size() <= sfx::max_path_size;
}

}  // namespace

CPayload pack_c_payload(Entries& entries, Size window, const PackOptions& options) {
    const Content content(entries, options.threads, options.show_progress);
    CPayload payload;
    payload.shared = train_shared(samples_of(entries), window, options.threads);
    put_shared(payload);
    const std::vector<Digest> digests = hash_files(entries, options.threads);
    const Size largest = std::ranges::max(entries, {}, &Entry::size).size;
    std::vector<Bytes> packed(entries.size());
    std::vector<Size> file_numbers(entries.size());
    Bytes& bytes = payload.bytes;
    Progress progress(options.show_progress, "Packing", content.size());
    const auto pack = [&](Size number) {
        const Entry& entry = entries[number];
        if (entry.kind == sfx::file_kind && !entry.original) {
            Progress::Job job(progress, entry.size, 1);
            packed[number] = pack_file(entry, payload.shared, options, job.progress());
        }
    };
    const auto add = [&](Size number) {
        const Entry& entry = entries[number];
        if (entry.kind != sfx::file_kind) {
            if (is_empty_folder(entries, number)) {
                put_string(bytes, entry.path + '/');
            }
            return;
        }
        CPayload::Row row{bytes.size(), entry.size, content_hash(digests[number], entry.size), 0,
                          0};
        put_string(bytes, entry.path);
        file_numbers[number] = payload.rows.size();
        put_number(bytes, entry.original ? file_numbers[*entry.original] + 1 : 0);
        if (entry.original) {
            row.packed = payload.rows[file_numbers[*entry.original]].packed;
            row.packed_size = payload.rows[file_numbers[*entry.original]].packed_size;
        } else {
            const Bytes own = std::exchange(packed[number], {});
            put_number(bytes, entry.size);
            put_column(bytes, own);
            row.packed = bytes.size() - own.size();
            row.packed_size = own.size();
            payload.is_only_stored &= is_stored_lzm(own);
        }
        payload.rows.push_back(row);
        check_source_payload(bytes.size());
    };
    run_in_order(entries.size(), {options.threads, 32 * mib + largest * 14}, pack, add);
    bytes.resize(bytes.size() + 4);
    set_field(bytes, bytes.size() - 4, 4, sfx::checksum(0, bytes.data(), bytes.size() - 4));
    std::ranges::sort(payload.rows, {}, [&](const CPayload::Row& row) {
        return std::string_view(reinterpret_cast<const char*>(&bytes[row.name]));
    });
    return payload;
}

bool is_c_payload(ByteView bytes) {
    return as_text(bytes).starts_with(c_magic.substr(0, 4));
}

Entries unpack_c_payload(ByteView bytes, const std::string& name) {
    if (!as_text(bytes).starts_with(c_magic)) {
        throw Error(name, "unknown format: the archive is damaged, or needs a later sfxgen");
    }
    const Size end = std::max<Size>(bytes.size(), c_magic.size() + 4) - 4;
    sfx::Reader fields{bytes.data() + c_magic.size(), bytes.data() + end, false};
    fields.require(sfx::checksum(0, bytes.data(), end) == get_field(bytes, end, 4));
    const auto column = [&] {
        const sfx::Reader part = fields.column();
        return ByteView(part.next, part.limit);
    };
    LzmShared shared{{}, {}, fields.number()};
    append(shared.priors, column());
    append(shared.dictionary, column());
    fields.require(shared.window > 0 &&
                   (shared.priors.empty() || shared.priors.size() == lzm_model_size()));
    const auto spool = std::make_shared<File>(File::temporary("", name));
    std::map<std::string, Entry> found;
    Entries files;
    while (fields.left() > 0 && !fields.is_damaged) {
        const std::string_view path = fields.string();
        const Size original = path.ends_with('/') ? 0 : fields.number();
        if (original > 0 && fields.require(original <= files.size())) {
            files.push_back(files[original - 1]);
        } else if (!path.ends_with('/')) {
            Entry& file = files.emplace_back();
            file.size = fields.number();
            const ByteView packed = column();
            const auto raw = fields.require(file.size <= largest_c_file)
                                 ? decode_lzm(packed, file.size, shared)
                                 : std::nullopt;
            file.spooled =
                std::make_shared<const File>(File::part_of(spool, spool->size(), file.size));
            file.stamp.id.device = files.size();  // its copies then need no comparing
            file.has_other_names = true;
            fields.require(raw.has_value());
            spool->write(raw ? ByteView(*raw) : ByteView());
        }
        fields.require(add_entry(found, path, files.empty() ? Entry{} : files.back()));
    }
    if (fields.is_damaged) {
        throw Error(name, sfx::damaged);
    }
    Entries entries;
    for (auto& [key, entry] : found) {
        entries.push_back(std::move(entry));
    }
    return entries;
}

}  // namespace sfxgen

#include "patch/patch.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "container/checksum.hpp"
#include "container/format.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

// The base is read in the order of its entries, with nothing left out, as the extractor does.
std::vector<const Entry*> lay_out(Entries& base) {
    std::vector<const Entry*> files;
    Size size = 0;
    for (Entry& entry : base) {
        entry.start = size;
        size += entry.size;
        if (entry.size > 0) {
            files.push_back(&entry);
        }
    }
    return files;
}

U32 checksum_of(const Content& content, Size start, Size size) {
    U32 crc = 0;
    for (Size done = 0; done < size; done += mib) {
        const Bytes bytes = content.read(start + done, std::min(mib, size - done));
        crc = sfx::checksum(crc, bytes.data(), bytes.size());
    }
    return crc;
}

void describe_base(Patch& patch, const Content& base, const Entries& entries) {
    // Case is ignored, since on some systems the old name would lead to the new file.
    std::set<std::string> kept;
    for (const Entry& entry : entries) {
        kept.insert(lower_case(entry.path));
    }
    const std::string top = patch.has_top_folder ? entries[0].path + '/' : "";
    for (const Entry& entry : patch.base) {
        patch.base_facts.push_back(
            {checksum_of(base, entry.start, entry.size),
             patch.base_is_folder && !kept.contains(lower_case(top + entry.path))});
    }
}

// Builds the content as the extractor will, to take its checksums and to prove the copies right.
void gather_new_bytes(Patch& patch, const Content& content, PagedBytes& base, File& output) {
    auto copy = patch.copies.begin();
    for (Size start = 0; start < content.size(); start += sfx::patch_stretch) {
        const Bytes stretch =
            content.read(start, std::min<Size>(sfx::patch_stretch, content.size() - start));
        patch.checksums.push_back(sfx::checksum(0, stretch.data(), stretch.size()));
        Bytes fresh;
        for (ByteView rest = stretch; !rest.empty();) {
            const Size at = start + (rest.data() - stretch.data());
            Size size = std::min<Size>(rest.size(), copy != patch.copies.end()
                                                        ? std::max(copy->target, at) - at
                                                        : ~Size{0});
            append(fresh, rest.first(size));
            if (size == 0) {
                const ByteView old = base.from(copy->source + at - copy->target);
                size = std::min<Size>({rest.size(), old.size(), copy->target + copy->size - at});
                if (as_text(old.first(size)) != as_text(rest.first(size))) {
                    throw Error("--base", "a file changed while it was being read");
                }
                copy += at + size == copy->target + copy->size ? 1 : 0;
            }
            rest = rest.subspan(size);
        }
        output.write(fresh);
    }
}

PagedBytes paged(const Content& content, Size cache_size) {
    return {[&content](Size start, Size size) { return content.read(start, size); }, content.size(),
            cache_size};
}

}  // namespace

Patch make_patch(const std::string& base_path, const ScanOptions& options, const Entries& entries,
                 const Content& content, bool has_top_folder, File scratch) {
    Patch patch;
    std::error_code ignored;
    patch.base_is_folder = std::filesystem::is_directory(base_path, ignored);
    patch.has_top_folder = has_top_folder && patch.base_is_folder;
    patch.content_size = content.size();
    ScanOptions base_options = options;
    base_options.follow_links = false;  // the recipient has the links, not what they led to
    base_options.may_be_empty = patch.base_is_folder;
    patch.base = scan({patch.base_is_folder ? base_path + "/."
                       : base_path == "-"   ? "./-"
                                            : base_path},
                      base_options);

    const Content base(lay_out(patch.base));
    describe_base(patch, base, entries);
    PagedBytes old_pages = paged(base, 192 * mib);
    PagedBytes new_pages = paged(content, 8 * mib);
    patch.copies = find_copies(old_pages, new_pages, options.show_progress);
    gather_new_bytes(patch, content, old_pages, scratch);

    Entry& fresh = patch.new_bytes.emplace_back();
    fresh.source = scratch.name();
    fresh.size = scratch.size();
    fresh.spooled = std::make_shared<const File>(std::move(scratch));
    return patch;
}

}  // namespace sfxgen

#include "patch/patch.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "archive/checksum.hpp"
#include "archive/format.hpp"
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

// The copies, in the whole base, that use none of the spared files.
std::vector<Copy> find_copies_outside(const std::set<const Entry*>& spared, const Content& base,
                                      const Content& content, bool show_progress) {
    Entries sources;
    std::vector<Size> real_starts;
    for (const Entry* file : base.files()) {
        if (!spared.contains(file)) {
            sources.push_back(*file);
            real_starts.push_back(file->start);
        }
    }
    const Content usable(lay_out(sources));
    PagedBytes old_pages = paged(usable, 192 * mib);
    PagedBytes new_pages = paged(content, 8 * mib);
    std::vector<Copy> copies;
    for (const Copy& found : find_copies(old_pages, new_pages, show_progress)) {
        usable.for_each_piece(found.source, found.size, [&](const Entry& file, Size at, Size size) {
            const Copy piece{found.target + (at - found.source),
                             real_starts[&file - sources.data()] + (at - file.start), size};
            if (at > found.source && copies.back().source + copies.back().size == piece.source) {
                copies.back().size += size;
            } else {
                copies.push_back(piece);
            }
        });
    }
    return copies;
}

}  // namespace

Patch make_patch(const std::string& base_path, const ScanOptions& options, const Entries& entries,
                 const Content& content, bool has_top_folder, File scratch) {
    Patch patch;
    std::error_code ignored;
    patch.base_is_folder = std::filesystem::is_directory(base_path, ignored);
    patch.has_top_folder = has_top_folder && patch.base_is_folder;
    patch.content_size = content.size();
    const std::string top = patch.has_top_folder ? entries[0].path + '/' : "";
    patch.base = scan_base(base_path, patch.base_is_folder, options, top);
    if (patch.base_is_folder) {
        patch.top_mode = static_cast<Size>(std::filesystem::status(base_path).permissions()) &
                         sfx::permission_bits;
    }

    const Content base(lay_out(patch.base));
    patch.base_facts = compare_versions(patch.base, patch.base_is_folder, entries, top);
    patch.copies = find_copies_outside({}, base, content, options.show_progress);
    if (const auto spared =
            needless_sources(patch.base, patch.base_facts, base, content, patch.copies);
        !spared.empty()) {
        patch.copies = find_copies_outside(spared, base, content, options.show_progress);
    }
    PagedBytes old_pages = paged(base, 192 * mib);
    gather_new_bytes(patch, content, old_pages, scratch);

    Entry& fresh = patch.new_bytes.emplace_back();
    fresh.source = scratch.name();
    fresh.size = scratch.size();
    fresh.spooled = std::make_shared<const File>(std::move(scratch));
    return patch;
}

}  // namespace sfxgen

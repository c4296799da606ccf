#include "patch/optional_sources.hpp"

namespace sfxgen {
namespace {

void add_exact_runs(Copies& kept, const Copy& copy, const Pages& pages) {
    constexpr Size shortest_run = 16;
    Bytes source;
    Bytes target;
    pages.append_to(source, copy.source, copy.size);
    pages.append_to(target, copy.target, copy.size);
    for (Size start = 0, end = 0; start < copy.size; start = ++end) {
        while (end < copy.size && source[end] == target[end]) {
            ++end;
        }
        if (end - start >= shortest_run) {
            kept.push_back({copy.target + start, copy.source + start, end - start, false});
        }
    }
}

Copy part_of(const Copy& copy, Size source, Size size) {
    return {source + copy.distance(), source, size, copy.is_approximate};
}

}  // namespace

// Nothing else may depend on a successor's bytes: no other kind of file, and no range.
Confinement confine_editable_files(const Patch& patch, const NewVersion& newer) {
    std::set<const Entry*> depended_on;
    for (const Entry& entry : newer.entries) {
        if (entry.original && (patch.is_earlier || !entry.is_python_cache())) {
            depended_on.insert(&newer.entries[*entry.original]);
        }
    }
    Confinement successors;
    for (Size number = 0; number < patch.base.size(); ++number) {
        const Entry* file = patch.base_facts[number].newer;
        if (patch.base_facts[number].is_preserved) {
            successors[&patch.base[number]] = nullptr;
        } else if (patch.base[number].is_python_cache()) {
            const bool may_copy = file != nullptr && file->is_python_cache() &&
                                  file->has_own_bytes() && !depended_on.contains(file) &&
                                  !newer.recompressed.contains(file);
            successors[&patch.base[number]] = may_copy ? file : nullptr;
        }
    }
    return successors;
}

Confinement confine_slight_sources(const Patch& patch, const Copies& copies) {
    constexpr Size always_slight = 64;
    constexpr Size slight_part = 512;
    const Content base = patch.base_content();
    std::map<const Entry*, Size> given;
    for (const Copy& copy : copies) {
        if (copy.source < base.size()) {
            base.for_each_piece(
                copy.source, std::min(copy.size, base.size() - copy.source),
                [&](const Entry& file, Size /*at*/, Size size) { given[&file] += size; });
        }
    }
    Confinement slight;
    for (const auto& [file, size] : given) {
        if (patch.base_facts[file - patch.base.data()].is_unchanged &&
            size <= std::clamp(file->size / 2, always_slight, slight_part)) {
            slight[file] = nullptr;
        }
    }
    return slight;
}

Copies confined(const Copies& copies, const Confinement& successors, const Patch& patch,
                const Pages& pages) {
    const Content base = patch.base_content();
    Copies kept;
    for (const Copy& copy : copies) {
        const Size end = copy.source + copy.size;
        Size done = copy.source;
        const auto keep_up_to = [&](Size place) {
            if (place > done) {
                kept.push_back(part_of(copy, done, place - done));
            }
        };
        const auto visit_source = [&](const Entry& older, Size at, Size size) {
            const auto successor = successors.find(&older);
            if (successor == successors.end()) {
                return;
            }
            keep_up_to(at);
            done = at + size;
            const Size shift = copy.distance() - pages.base_size();
            pages.content().for_each_piece(
                at + shift, size, [&](const Entry& file, Size place, Size count) {
                    if (&file.whole() == successor->second) {
                        add_exact_runs(kept, part_of(copy, place - shift, count), pages);
                    }
                });
        };
        if (copy.source < base.size()) {
            base.for_each_piece(copy.source, std::min(end, base.size()) - copy.source,
                                visit_source);
        }
        keep_up_to(end);
    }
    return kept;
}

}  // namespace sfxgen

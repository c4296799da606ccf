// Related content: that of a patch, or of files that are like each other. It is a chain of *links*,
// each of which takes new bytes and then copies old ones, exactly or with differences.
//
// The *residue* is all new bytes, and fills the first blocks. A copy's source lies in the *supply*:
// the files of the base, if there is one, and then the residue. No copy comes from another copy, so
// any distance costs one block at most, and blocks never wait for each other.
//
// The content is made a *window* at a time. Each *unit* of the supply, which is a slice of the base
// or a block, is read once for a window, and gives it all that comes from there. The differences of
// those copies are one block, behind the residue.
#pragma once

#include "archive/content.hpp"
#include "decoders/stages/copy_task.hpp"

namespace sfx {

struct Link {
    Size target;   // of its new bytes, in the content
    Size residue;  // the same, in the residue
    Size source;
    Size new_size;
    Size copy_size;
    bool is_approximate;
};

struct Relation {
    Size window_size;  // 0 if the content is not related
    Size base_size;
    Link* links;  // and one more, with the ends of the content and the residue
    Size link_count;
    Size slice_count;
    Size unit_count;
    Size* unit_starts;  // in the supply; and one more, its end
    U32* checksums;     // of each stretch of the content, or null
    // As read, and until the size of the content is known.
    Reader new_sizes;
    Reader copy_sizes;
    Reader jumps;
    Reader checksum_column;

    // Exact copies from blocks are as sure as the blocks' own checksums.
    bool needs_checksums() const {
        bool needs = base_size > 0;
        for (Size number = 0; number < link_count; ++number) {
            needs = needs || links[number].is_approximate;
        }
        return needs;
    }

    // The last link that begins at or before this place in the content, or in the residue.
    const Link* link_at(Size place, bool is_in_residue) const {
        const Link* link = links;
        for (Size count = link_count; count > 1; count -= count / 2) {
            const Link& middle = link[count / 2];
            link += (is_in_residue ? middle.residue : middle.target) <= place ? count / 2 : 0;
        }
        return link;
    }

    Size unit_at(Size place) const {
        Size unit = 0;
        for (Size count = unit_count; count > 1; count -= count / 2) {
            unit += unit_starts[unit + count / 2] <= place ? count / 2 : 0;
        }
        return unit;
    }

    // Where a byte of the supply lies among the bytes of all files.
    Size position_of(Size place) const {
        if (place < base_size) {
            return place;
        }
        const Link* link = link_at(place - base_size, true);
        return link->target + (place - link->residue);
    }

    // Of a stretch of the residue, with the one that ends the list.
    Size gap_count(Size start, Size size) const {
        return link_at(start + size - 1, true) - link_at(start, true) + 1;
    }

    void find_gaps(Size start, Gap* gaps, Size count) const {
        const Link* link = link_at(start, true);
        for (Size i = 0; i < count; ++i) {
            gaps[i] = {i + 1 < count ? static_cast<U32>(link[i + 1].residue - start) : ~0U,
                       static_cast<U32>(link[i].copy_size)};
        }
    }

    // Calls `visit` with the target, source and size of what makes up a stretch of the content, in
    // order, and with whether it is approximate.
    template <typename Visit>
    void each_run(Size start, Size end, Visit visit) const {
        const auto visit_within = [&](Size target, Size source, Size size, bool is_approximate) {
            const Size from = larger(target, start);
            const Size to = smaller(target + size, end);
            if (from < to) {
                visit(from, source + (from - target), to - from, is_approximate);
            }
        };
        for (const Link* link = link_at(start, false); link->target < end; ++link) {
            visit_within(link->target, base_size + link->residue, link->new_size, false);
            visit_within(link->target + link->new_size, link->source, link->copy_size,
                         link->is_approximate);
        }
    }

    // The same for what one unit gives to one window.
    template <typename Visit>
    void each_piece_of(Size unit, Size start, Size end, Visit visit) const {
        each_run(start, end, [&](Size target, Size source, Size size, bool is_approximate) {
            const Size from = larger(source, unit_starts[unit]);
            const Size to = smaller(source + size, unit_starts[unit + 1]);
            if (from < to) {
                const Size place = target + (from - source);
                const Size position = is_approximate ? position_of(from) : 0;
                visit(CopiedPiece{static_cast<U32>(from - unit_starts[unit]),
                                  static_cast<U32>(place - start), static_cast<U32>(to - from),
                                  static_cast<U32>(position),
                                  static_cast<U32>(base_size + place - position), is_approximate});
            }
        });
    }
};

// A patch of version 1 ends in these too.
inline void read_columns(Relation& relation, Reader& index) {
    relation.new_sizes = index.column();
    relation.copy_sizes = index.column();
    relation.jumps = index.column();
    relation.checksum_column = index.column();
}

inline void read_relation(Relation& relation, Archive& archive) {
    Reader& index = archive.index;
    if (archive.version > 1 && index.takes_setting(delta_setting)) {
        const Size stretches = index.number();
        index.require(stretches - 1 < max_window_size / checked_range_size);
        relation.window_size = stretches * checked_range_size;
        read_columns(relation, index);
    }
}

// A source counts from where the last copy would have gone on; in version 1, from where it ended.
inline Cause make_links(Relation& relation, const Archive& archive) {
    const Size most = relation.new_sizes.left();
    relation.links = allocate_array<Link>(most + 1);
    if (relation.links == nullptr) {
        return out_of_memory;
    }
    const bool is_old = archive.version == 1;
    Link* link = relation.links;
    for (Size source = 0; link->target < archive.content_size; ++link) {
        link->new_size = relation.new_sizes.number();
        const Size field = relation.copy_sizes.number();
        link->copy_size = is_old ? field : field / 2;
        link->is_approximate = !is_old && field % 2 > 0;
        link->source =
            source + (is_old ? 0 : link->new_size) + unfold_sign(relation.jumps.number());
        source = link->source + link->copy_size;
        const Size left = archive.content_size - link->target;
        if (relation.new_sizes.is_damaged || relation.copy_sizes.is_damaged ||
            relation.jumps.is_damaged || link->new_size > left ||
            link->copy_size > left - link->new_size) {
            return damaged;
        }
        link[1].target = link->target + link->new_size + link->copy_size;
        link[1].residue = link->residue + link->new_size;
    }
    relation.link_count = link - relation.links;
    const Size supply = relation.base_size + link->residue;
    for (link = relation.links; link < relation.links + relation.link_count; ++link) {
        if (link->copy_size > 0 &&
            (link->source > supply || link->copy_size > supply - link->source)) {
            return damaged;
        }
    }
    return nullptr;
}

inline Cause make_units(Relation& relation, const Archive& archive) {
    const Size residue_size = relation.links[relation.link_count].residue;
    if (relation.base_size > max_base_size) {
        return damaged;
    }
    relation.slice_count = (relation.base_size + base_slice_size - 1) / base_slice_size;
    relation.unit_starts = allocate_array<Size>(relation.slice_count + archive.block_count + 1);
    if (relation.unit_starts == nullptr) {
        return out_of_memory;
    }
    Size* next = relation.unit_starts;
    for (Size start = 0; start < relation.base_size; start += base_slice_size) {
        *next++ = start;
    }
    Size done = 0;
    for (Size number = 0; number < archive.block_count && done < residue_size; ++number) {
        *next++ = relation.base_size + done;
        done += archive.blocks[number].raw_size;
    }
    *next = relation.base_size + done;
    relation.unit_count = next - relation.unit_starts;
    // The links are gone through for each unit, which must not take much longer than to read it.
    const Size most_steps = (1 << 28) + (relation.base_size + done) * 256;
    return done == residue_size && relation.link_count <= most_steps / (relation.unit_count + 1)
               ? nullptr
               : damaged;
}

// One for each stretch of so many bytes.
inline Cause read_checksums(Reader& column, Size size, U32*& checksums) {
    const Size count = (size + checked_range_size - 1) / checked_range_size;
    if (count > column.left()) {
        return damaged;
    }
    checksums = allocate_array<U32>(count);
    if (checksums == nullptr) {
        return out_of_memory;
    }
    for (Size number = 0; number < count; ++number) {
        checksums[number] = static_cast<U32>(column.number());
    }
    return nullptr;
}

// Checks the links against the entries and the blocks, which have been read since.
inline Cause finish_relation(Relation& relation, const Archive& archive) {
    if (relation.window_size == 0) {
        return archive.stored_size == archive.content_size ? nullptr : damaged;
    }
    Cause cause = make_links(relation, archive);
    if (cause == nullptr && relation.needs_checksums()) {
        cause = read_checksums(relation.checksum_column, archive.content_size, relation.checksums);
    }
    return cause != nullptr ? cause : make_units(relation, archive);
}

}  // namespace sfx

#include "container/index_writer.hpp"

#include <algorithm>
#include <utility>

#include "format.hpp"
#include "support/error.hpp"
#include "support/fields.hpp"

namespace sfxgen {
namespace {

void put_names(Bytes& index, const Entries& entries) {
    Size open_folders = 0;
    for (const Entry& entry : entries) {
        const Size depth = std::ranges::count(entry.path, '/');
        put_number(index, entry.original ? sfx::duplicate_tag : entry.kind);
        put_number(index, open_folders - depth);
        put_string(index, entry.name());
        if (entry.kind == sfx::link_kind) {
            put_string(index, entry.link_target);
        }
        open_folders = entry.kind == sfx::folder_kind ? depth + 1 : depth;
    }
}

void put_modes_and_times(Bytes& index, const Entries& entries) {
    for (const Entry& entry : entries) {
        put_number(index, entry.time ? entry.mode : entry.mode | sfx::timeless_bit);
    }
    Signed previous = 0;
    for (const Entry& entry : entries) {
        const Signed time = entry.time.value_or(previous);
        put_signed(index, time - previous);
        previous = time;
    }
}

void put_sizes_and_groups(Bytes& index, const Entries& entries) {
    for (Size number = 0; number < entries.size(); ++number) {
        const Entry& entry = entries[number];
        if (entry.kind == sfx::file_kind) {
            put_number(index, entry.original ? number - *entry.original : entry.size);
        }
    }
    for (const Entry& entry : entries) {
        if (entry.has_own_bytes() || entry.is_in_base) {
            put_number(index, entry.is_in_base ? sfx::base_group : entry.group);
        }
    }
}

void put_words(Bytes& index, const Words& words) {
    put_number(index, words.size());
    for (const std::string& word : words) {
        put_string(index, word);
    }
}

void put_installer(Bytes& index, const Installer& installer) {
    put_number(index, sfx::installer_setting);
    put_string(index, installer.label);
    put_string(index, installer.licence);
    put_words(index, installer.command);
}

void put_installer_options(Bytes& index, const Installer& installer) {
    put_number(index, sfx::installer_options_setting);
    put_number(index, installer.flags);
    put_string(index, installer.default_target);
    put_words(index, installer.cleanup);
    Bytes notes;
    if (installer.has_flag(sfx::makeself_flag)) {
        put_string(notes, installer.help_header);
        put_string(notes, installer.lsm);
        put_string(notes, installer.date);
    }
    put_column(index, notes);
    put_string(index, installer.app_id);
    put_string(index, installer.app_version);
    put_words(index, installer.environment);
}

void put_application(Bytes& index, const Installer& installer) {
    Bytes patterns;
    for (const std::string& pattern : installer.preserved) {
        put_string(patterns, pattern);
    }
    put_number(index, sfx::application_setting);
    put_column(index, patterns);
}

void put_checksums(Bytes& index, const std::vector<U32>& checksums) {
    Bytes column;
    for (const U32 checksum : checksums) {
        put_number(column, checksum);
    }
    put_column(index, column);
}

void put_delta(Bytes& index, const Delta& delta) {
    put_number(index, sfx::delta_setting);
    put_number(index, delta.window_size() / sfx::checked_range_size);
    put_number(index, &delta.stage() == &quick_differences_stage ? 1 : 0);
    Bytes literal_sizes;
    Bytes copy_sizes;
    Bytes jumps;
    Size expected = 0;
    for (const sfx::CopyInstruction& instruction : delta.instructions().list()) {
        put_number(literal_sizes, instruction.literal_size);
        put_number(copy_sizes, instruction.copy_size * 2 + (instruction.is_approximate ? 1 : 0));
        put_signed(jumps,
                   static_cast<Signed>(instruction.source - expected - instruction.literal_size));
        expected = instruction.source + instruction.copy_size;
    }
    for (const Bytes& column : {literal_sizes, copy_sizes, jumps}) {
        put_column(index, column);
    }
    put_checksums(index, delta.checksums());
}

void put_hard_links(Bytes& index, const Entries& entries) {
    Bytes pairs;
    Size last = 0;
    for (Size number = 0; number < entries.size(); ++number) {
        if (const auto first = entries[number].first_name) {
            put_number(pairs, number - std::exchange(last, number));
            put_number(pairs, number - *first);
        }
    }
    put_number(index, sfx::hard_link_setting);
    put_column(index, pairs);
}

void put_pass(Bytes& index, const Pass& pass) {
    Bytes column;
    Size end = 0;
    for (const sfx::RecompressedRange& range : pass.ranges()) {
        for (const Size field : {range.start - end, range.size, range.plain_size, range.rows_size,
                                 range.nested_size, range.expected_checksum}) {
            put_number(column, field);
        }
        end = range.start + range.size;
    }
    put_number(index, pass.stage().module.decoder->id);
    put_number(index, pass.ranges().size());
    put_column(index, column);
}

void put_base_streams(Bytes& index, const std::vector<BaseStream>& streams) {
    Bytes column;
    Size end = 0;
    for (const BaseStream& stream : streams) {
        put_signed(column, static_cast<Signed>(stream.source - end));
        put_number(column, stream.size * 2 + (stream.is_chunked ? 1 : 0));
        put_number(column, stream.plain_size);
        end = stream.source + stream.size;
    }
    put_column(index, column);
}

void put_patch(Bytes& index, const Patch& patch) {
    put_number(index, sfx::patch_setting);
    put_number(index, patch.has_top_folder ? 2 : patch.base_is_folder ? 1 : 0);
    put_number(index, patch.base.size());
    put_names(index, patch.base);
    for (Size number = 0; number < patch.base.size(); ++number) {
        put_number(index, patch.base[number].size * 2 +
                              (patch.base_facts[number].lasts_as != nullptr ? 1 : 0));
    }
    for (Size number = 0; number < patch.base.size(); ++number) {
        if (patch.base[number].size > 0) {
            append(index, std::span(patch.base_facts[number].digest).first(sfx::base_check_size));
        }
    }
    put_number(index, patch.top_mode);
    for (const Entry& entry : patch.base) {
        put_number(index, entry.mode);
    }
    put_column(index, patch.digests);
}

void put_older_versions(Bytes& index, const Settings& settings,
                        const std::vector<Size>& block_counts) {
    put_number(index, sfx::older_versions_setting);
    put_string(index, settings.patch->version);
    put_number(index, settings.earlier_patches.size());
    for (Size number = 0; number < settings.earlier_patches.size(); ++number) {
        const EarlierPatch& earlier = *settings.earlier_patches[number];
        put_string(index, earlier.version);
        put_number(index, block_counts.at(number));
        put_column(index, write_index(earlier.entries, earlier.settings));
    }
}

}  // namespace

Bytes write_index(const Entries& entries, const Settings& settings,
                  const std::vector<Size>& earlier_block_counts) {
    Bytes index;
    if (settings.installer) {
        put_installer(index, *settings.installer);
    }
    if (settings.patch) {
        put_patch(index, *settings.patch);
    }
    if (settings.delta) {
        put_delta(index, *settings.delta);
    }
    if (holds_hard_links(entries)) {
        put_hard_links(index, entries);
    }
    if (settings.recompression) {
        put_number(index, sfx::recompression_setting);
        put_number(index, settings.recompression->passes().size());
        for (const auto& pass : settings.recompression->passes()) {
            put_pass(index, *pass);
        }
        if (settings.patch) {
            put_base_streams(index, settings.base_streams);
        }
    }
    if (settings.installer && settings.installer->has_options()) {
        put_installer_options(index, *settings.installer);
    }
    if (settings.lists_older_versions()) {
        put_older_versions(index, settings, earlier_block_counts);
    }
    if (settings.keeps_record()) {
        put_application(index, *settings.installer);
    }
    put_number(index, sfx::end_of_settings);
    put_number(index, entries.size());
    put_names(index, entries);
    put_modes_and_times(index, entries);
    put_sizes_and_groups(index, entries);
    if (index.size() > sfx::max_index_size) {
        throw Error("the index", "would be over 256 MiB; make several archives");
    }
    return index;
}

}  // namespace sfxgen

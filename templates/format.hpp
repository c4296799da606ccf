// The constants of the container. See docs/format.md.
#pragma once

#include "basics.hpp"

namespace sfx {

constexpr int format_version = 3;
constexpr int magic_size = 4;  // "SFX" and the version

constexpr int stored_method = 0;
constexpr int no_filter = 0;
constexpr int first_filter = 32;  // methods have the ids below

// The settings that may open an index, in this order.
enum Setting {
    end_of_settings,
    installer_setting,
    patch_setting,
    delta_setting,
    hard_link_setting,
    recompression_setting,
    installer_options_setting,
    older_versions_setting,
    application_setting
};

// The flags among the installer options.
constexpr int keeps_files_flag = 1;
constexpr int needs_root_flag = 2;
constexpr int keeps_umask_flag = 4;
constexpr int digest_flag = 8;  // the container is followed by its SHA-256
constexpr int launcher_flag = 16;
constexpr int makeself_flag = 32;
// These three come only with that.
constexpr int no_overwrite_flag = 64;
constexpr int no_progress_flag = 128;
constexpr int exports_flag = 256;

constexpr int digest_size = 32;

// A delta has a checksum for each range of this many bytes. See archive/delta/delta.hpp.
constexpr int checked_range_size = 1 << 22;
constexpr int max_window_size = 1 << 27;
constexpr int base_slice_size = 1 << 24;

// Limits on the streams of the older version that a patch may inflate.
constexpr Size max_base_stream_size = 32 << 20;
constexpr Size max_base_stream_plain = 128 << 20;

// The most that all may cost together, in bytes read and inflated, so that a small patch cannot
// take long.
inline Size base_stream_allowance(Size base_size) {
    return smaller(base_size, Size{1} << 50) * 32 + 2 * max_base_stream_plain;
}

// The decoders of what a stage has coded. No block names them, and filters have the ids below.
constexpr int first_stage_id = 58;
constexpr int ascii85_id = 58;
constexpr int jpeg_id = 59;
constexpr int quick_differences_id = 60;
constexpr int pictures_id = 61;
constexpr int recipe_id = 62;
constexpr int differences_id = 63;

// The first three are the tags of entries. A target may hold something else by a name, or nothing.
enum Kind { file_kind, folder_kind, link_kind, other_kind, missing_kind };

constexpr int duplicate_tag = 3;  // beside the values of Kind: a file with an earlier file's bytes
constexpr int permission_bits = 0777;
constexpr int sticky_bit = 01000;    // only of a folder
constexpr int timeless_bit = 02000;  // in a mode: the entry has no time of its own
constexpr int group_count = 256;
constexpr int base_group = 256;  // in a patch: the file has its older version's bytes

// A patch has a digest for each set of its files: changed or not, and Python's cache or not.
constexpr int file_set_count = 4;
constexpr int base_check_size = 4;     // as much of a SHA-256 as stands for one older file
constexpr int short_digest_size = 16;  // as much of a SHA-256 as stands for many files

constexpr int max_base_count = 100;  // of one patch
constexpr int max_app_id_size = 128;
constexpr String record_prefix = ".sfx-installed-";  // and then the application's id

constexpr int max_path_size = 4095;        // of a path or a link in an archive, and of the target
constexpr Size max_stored_size = 1 << 26;  // of a block that no method has packed
constexpr int max_index_size = 1 << 28;
constexpr int max_entry_count = 1 << 23;
constexpr Size max_total_size = Size{1} << 60;
constexpr Size max_base_size = Size{1} << 46;
constexpr Signed earliest_time = -(1LL << 31);
constexpr Signed latest_time = (1LL << 33) - 1;

}  // namespace sfx

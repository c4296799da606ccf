// Made by sfxgen. In C++17, header::get(path) and header::files(); see the end.
#pragma once
#include <cstdio>
#include <cstdlib>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>
namespace header::sfx {
using Byte = unsigned char;
using U32 = unsigned;
using Size = unsigned long long;
using Signed = long long;
using String = const char*;
inline Size smaller(Size first, Size second) {
return first < second ? first : second;
}
}
namespace header::sfx {
inline constexpr int max_block_size = 1 << 26;
}
namespace header::sfx {
using Cause = String;
inline constexpr int max_path_size = 4095;
Byte* try_allocate(Size size);
enum Kind { file_kind, folder_kind, link_kind, other_kind, missing_kind };
}
namespace header::sfx {
inline constexpr int text_base = 91;
inline constexpr int bits_per_pair = 13;
inline constexpr int pairs_per_literal = 8000;
inline int digit_value(int character) {
return character - '!' - static_cast<int>(character > '"') - static_cast<int>(character > '?') -
static_cast<int>(character > '\\');
}
inline Size pair_value(String pair) {
return digit_value(pair[0]) + digit_value(pair[1]) * text_base;
}
}
namespace header::sfx {
inline const char row_00000[] = "l3:A.>+!#!Q8MEwpPI7!d!!!66bf%U0!c7Rg1%!!#PB(jU<vGt{svtS$$dgf,'G-D]:+|tS$>4XPHT)H,E`qtu<$Z3>^I#eGZ-gCl8=Rc'p[JQxK0#m*1n59JdYWMTG-D]:+7mU^!dgf,'G-^Yl+MmePC4@[X&5FY<C;VvxW_e[PQI3Jk9Dj3u6h=ehmX&[G/#m*1nePC4K[X&5FY<q$JmePC4nUD2G-D]:+&pxzM6XPQI3Jk9q$ru>$>4XPHT)H,E`qtu<$Z3>^JQxK0#m*1n59NeXPW&G-D]:+Ij3Xc'cm]&5FY<q$JmePC4nUD2G-D]:+Ij3Xc'p[JQxK<@#qErVRc'cm]&5FY<q$ru>$Z3>^b];LM<pqm8d:T4nUD2G-_9q$ru>$9e^PQI3Jk9w!Jm6h=ehm*=XG/#m*1nR/DE6'<cF-Idw-@}PnjZ.zz^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zz^S79vt=(NOnjZ.zKC2!";
inline String literals[] = {row_00000, };
inline Size payload_size() {
return smaller(558,
sizeof literals / sizeof(String) * (pairs_per_literal * bits_per_pair / 8));
}
inline Size pair_at(Size pair) {
return pair_value(literals[pair / pairs_per_literal] + pair % pairs_per_literal * 2);
}
inline void read_payload(Size position, Byte* bytes, Size size) {
for (Size bit = position * 8; size > 0; --size, bit += 8) {
const Size bits = pair_at(bit / bits_per_pair) | pair_at((bit + 7) / bits_per_pair)
<< bits_per_pair;
*bytes++ = static_cast<Byte>(bits >> bit % bits_per_pair);
}
}
}
namespace header::sfx {
inline U32 crc_step(U32 crc, Byte byte) {
crc ^= byte;
for (int bit = 0; bit < 8; ++bit) {
crc = crc >> 1 ^ (crc & 1) * 0xEDB88320;
}
return crc;
}
inline U32 checksum(U32 start, const Byte* bytes, Size size) {
U32 crc = ~start;
Size done = 0;
while (done < size) {
crc = crc_step(crc, bytes[done++]);
}
return ~crc;
}
}
namespace header::sfx {
inline constexpr int format_version = 1;
inline constexpr int stored_method = 0;
enum Setting { end_of_settings, installer_setting, patch_setting };
inline constexpr int copy_tag = 3;
inline constexpr int permission_bits = 0777;
inline constexpr int timeless_bit = 01000;
inline constexpr int group_count = 256;
inline constexpr int max_index_size = 1 << 28;
inline constexpr int max_entry_count = 1 << 23;
inline constexpr Size max_total_size = Size{1} << 60;
inline constexpr Signed earliest_time = -(1LL << 31);
inline constexpr Signed latest_time = (1LL << 33) - 1;
}
namespace header::sfx {
[[noreturn]] void fail(String subject, Cause cause);
inline String archive_name = nullptr;
inline void require(bool sound) {
if (!sound) {
fail(archive_name, "the archive is damaged");
}
}
inline Byte* allocate(Size size) {
Byte* memory = try_allocate(size);
if (memory == nullptr) {
fail(archive_name, "out of memory");
}
return memory;
}
}
namespace header::sfx {
struct Reader {
Size position;
Size limit;
const Byte* memory;
Byte byte() {
require(position < limit);
if (memory != nullptr) {
return memory[position++];
}
Byte value = 0;
read_payload(position++, &value, 1);
return value;
}
Size number() {
Size value = 0;
for (int shift = 0;; shift += 7) {
const Size part = byte();
require(shift < 64);
value |= (part & 127) << shift;
if (part < 128) {
return value;
}
}
}
String string() {
const Byte* start = memory + position;
while (byte() != 0) {
}
return reinterpret_cast<String>(start);
}
};
inline Size unfold_sign(Size folded) {
return folded / 2 ^ (0 - folded % 2);
}
}
namespace header::sfx {
struct BlockCursor {
Reader reader;
Size offset;  
Size method;
Size raw_size;
Size packed_size;
Size expected_checksum;
bool advance() {
offset += raw_size;
if (reader.position == reader.limit) {
return false;
}
method = reader.number();
reader.number();
raw_size = reader.number();
packed_size = reader.number();
expected_checksum = reader.number();
require(raw_size - 1 < max_block_size && packed_size <= reader.limit - reader.position);
reader.position += packed_size;
return true;
}
void decode(Byte* raw) const {
const Size start = reader.position - packed_size;
if (method == stored_method) {
require(packed_size == raw_size);
read_payload(start, raw, raw_size);
}
require(checksum(static_cast<U32>(offset + packed_size), raw, raw_size) ==
expected_checksum);
}
};
}
namespace header::sfx {
inline constexpr bool has_tree = true;
enum State { to_write, to_compare, already_there, staged };
struct Entry {
String name;
Size mode;
Size time;
Size size;
Kind kind;
String link_target;
Entry* parent;
Size path_size;
Entry* original;
Size start;     
Entry* next;    
State state;
Size differences;
Size temporary;  
Kind found;      
bool is_at_top() const {
return !has_tree || parent == nullptr;
}
};
struct Entries {
Entry* items;
Size count;
Entry* begin() const { return items; }
Entry* end() const { return items + (has_tree ? count : 1); }
};
}
namespace header::sfx {
struct OneFile {
String name;
Size mode;
Size time;
Size size;
};
inline OneFile read_one_file(Reader& index) {
index.position += 2;
return {index.string(), index.number(), unfold_sign(index.number()), index.number()};
}
}
namespace header::sfx {
inline int compare_names(String first, String second) {
while (*first != 0 && *first == *second) {
++first;
++second;
}
return static_cast<Byte>(*first) - static_cast<Byte>(*second);
}
inline bool is_safe_name(String name) {
Size size = 0;
for (; name[size] != 0; ++size) {
if (name[size] == '/') {
return false;
}
}
return size > 0 && compare_names(name, ".") != 0 && compare_names(name, "..") != 0;
}
inline Entries make_entries(Reader& index) {
const Size count = index.number();
require(count <= max_entry_count && count <= index.limit / 4);
return {reinterpret_cast<Entry*>(allocate(count * sizeof(Entry) + 1)), count};
}
inline void read_names(Reader& index, const Entries& entries) {
Entry* last = nullptr;
for (Entry& entry : entries) {
const Size tag = index.number();
require(tag <= copy_tag);
entry.kind = tag == copy_tag ? file_kind : static_cast<Kind>(tag);
entry.original = tag == copy_tag ? &entry : nullptr;
const bool opens_folder = last != nullptr && last->kind == folder_kind;
Entry* sibling = opens_folder ? nullptr : last;
entry.parent = opens_folder || last == nullptr ? last : last->parent;
for (Size folders_left = index.number(); folders_left > 0; --folders_left) {
require(entry.parent != nullptr);
sibling = entry.parent;
entry.parent = sibling->parent;
}
const Size name_start = index.position;
entry.name = index.string();
entry.path_size =
index.position - name_start + (entry.parent != nullptr ? entry.parent->path_size : 0);
require(is_safe_name(entry.name) && entry.path_size - 1 <= max_path_size &&
(sibling == nullptr || compare_names(sibling->name, entry.name) < 0));
if (entry.kind == link_kind) {
entry.link_target = index.string();
}
last = &entry;
}
}
inline void read_modes_and_times(Reader& index, const Entries& entries) {
for (Entry& entry : entries) {
entry.mode = index.number();
require(entry.mode <= (permission_bits | timeless_bit));
}
Size time = 0;
for (Entry& entry : entries) {
time += unfold_sign(index.number());
require(time - earliest_time <= latest_time - earliest_time);
entry.time = time;
}
}
inline Size read_sizes(Reader& index, const Entries& entries) {
Size total = 0;
for (Entry& entry : entries) {
if (entry.kind == file_kind) {
entry.size = index.number();
}
if (entry.original != nullptr) {
const Size distance = entry.size;
require(distance - 1 < static_cast<Size>(&entry - entries.items));
entry.original = &entry - distance;
entry.size = entry.original->size;
require(entry.size > 0 && entry.original->original == nullptr);
}
require(entry.size <= max_total_size - total);
total += entry.size;
}
return total;
}
inline Entry* read_content_order(Reader& index, const Entries& entries, Size& content_size) {
Entry* heads[group_count] = {};
Entry* tails[group_count] = {};
for (Entry& entry : entries) {
if (entry.size > 0 && entry.original == nullptr) {
const Size group = index.number();
require(group < group_count);
(tails[group] != nullptr ? tails[group]->next : heads[group]) = &entry;
tails[group] = &entry;
}
}
Entry* first = nullptr;
Entry** link = &first;
for (Entry* head : heads) {
for (*link = head; *link != nullptr; link = &(*link)->next) {
(*link)->start = content_size;
content_size += (*link)->size;
}
}
for (Entry& entry : entries) {
if (entry.original != nullptr) {
entry.start = entry.original->start;
entry.next = entry.original->next;
entry.original->next = &entry;
}
}
return first;
}
}
namespace header::sfx {
inline bool read_settings(Reader& index) {
Size setting = index.number();
return setting == end_of_settings;
}
}
namespace header::sfx {
inline bool is_control(String text) {
return (*text & 224) == 0 || *text == 127 || ((*text & 255) == 194 && (text[1] & 224) == 128);
}
inline constexpr int text_capacity = 9000;
struct Text {
Size size = 0;
char bytes[text_capacity];
void put(Size character) {
bytes[size] = static_cast<char>(character);
size += size < text_capacity - 1 ? 1 : 0;
bytes[size] = 0;
}
void append_number(Size number) {
if (number > 9) {
append_number(number / 10);
}
put('0' + number % 10);
}
void append_escaped(String name) {
for (; *name != 0; ++name) {
put(is_control(name) ? '?' : *name);
}
}
};
inline Text format(String pattern, String name, Size first = 0, Size second = 0) {
Text text;
for (; *pattern != 0; ++pattern) {
if (*pattern == '%') {
text.append_escaped(name);
} else if (*pattern == '#') {
text.append_number(first);
first = second;
} else {
text.put(*pattern);
}
}
return text;
}
}
namespace header::sfx {
struct Archive {
BlockCursor blocks;
Size index_size;
Size total_size;  
Size content_size;
Entries entries;
Entry* first_in_content;
};
inline Archive archive;
inline Size payload_start = 0;
inline void require_size(Size expected, Cause pattern) {
if (payload_size() < expected) {
const Text cause =
format(pattern, "", payload_start + expected, payload_start + payload_size());
fail(archive_name, cause.bytes);
}
}
inline Reader read_header() {
require_size(16, "cut short: expected more than # bytes, found #");
Reader reader{0, payload_size(), nullptr};
require(reader.byte() == 'S' && reader.byte() == 'F' && reader.byte() == 'X');
if (reader.byte() != format_version) {
fail(archive_name, "unknown format: the archive is damaged, or needs a later sfxgen");
}
const Size rest = reader.number();
require(rest >> 62 == 0);
reader.limit = reader.position + rest;
require_size(reader.limit, "cut short: expected # bytes, found #");
return reader;
}
inline Size raw_size_of_blocks(BlockCursor blocks) {
while (blocks.advance()) {
}
return blocks.offset;
}
inline Reader read_index_blocks() {
BlockCursor& blocks = archive.blocks;
const Size size = blocks.reader.number();
require(size - 1 < max_index_size);
Byte* index = allocate(size);
while (blocks.offset + blocks.raw_size < size) {
require(blocks.advance() && blocks.offset + blocks.raw_size <= size);
blocks.decode(index + blocks.offset);
}
archive.index_size = size;
return {0, size, index};
}
inline Size read_entries(Reader& index) {
archive.entries = make_entries(index);
if (!has_tree) {
const OneFile file = read_one_file(index);
Entry& entry = *archive.entries.items;
entry.name = file.name;
entry.mode = file.mode;
entry.time = file.time;
archive.first_in_content = &entry;
require(archive.entries.count == 1 && is_safe_name(entry.name));
return archive.total_size = entry.size = file.size;
}
read_names(index, archive.entries);
read_modes_and_times(index, archive.entries);
archive.total_size = read_sizes(index, archive.entries);
Size content_size = 0;
archive.first_in_content = read_content_order(index, archive.entries, content_size);
return content_size;
}
inline void open_archive() {
archive.blocks.reader = read_header();
Reader index = read_index_blocks();
if (!read_settings(index)) {
fail(archive_name, "the archive needs a later sfxgen");
}
Size stored_size = archive.content_size = read_entries(index);
require(archive.index_size + stored_size == raw_size_of_blocks(archive.blocks));
}
}
namespace header::sfx {
[[noreturn]] inline void fail(String subject, Cause cause) {
std::fprintf(stderr, "%s: %s\n", subject, cause);
std::abort();
}
inline Byte* try_allocate(Size size) {
return static_cast<Byte*>(std::calloc(size, 1));
}
struct Resource {
std::string_view name;
std::size_t size;
};
struct LazyBlock {
BlockCursor cursor;
std::mutex lock;
bool is_decoded;
};
struct Library {
std::vector<Resource> resources;
std::map<std::string, const Entry*, std::less<>> files;
std::map<Size, LazyBlock> blocks;
Byte* content;                   
};
inline std::string full_name(const Entry& entry) {
return entry.is_at_top() ? entry.name : full_name(*entry.parent) + '/' + entry.name;
}
inline Library* open_library() {
archive_name = "embedded resources";
open_archive();
auto* opened = new Library();
opened->content = allocate(archive.content_size + 1);
for (const Entry& entry : archive.entries) {
if (entry.kind == file_kind) {
opened->files[full_name(entry)] = &entry;
}
}
for (const auto& file : opened->files) {
opened->resources.push_back({file.first, static_cast<std::size_t>(file.second->size)});
}
for (BlockCursor blocks = archive.blocks; blocks.advance();) {
opened->blocks[blocks.offset + blocks.raw_size - archive.index_size].cursor = blocks;
}
return opened;
}
inline Library& library() {
static Library* const opened = open_library();
return *opened;
}
inline std::optional<std::string_view> find_resource(std::string_view name) {
Library& all = library();
const auto found = all.files.find(name);
if (found == all.files.end()) {
return std::nullopt;
}
const Entry& file = *found->second;
for (Size done = file.start; done < file.start + file.size;) {
const auto next = all.blocks.upper_bound(done);
LazyBlock& block = next->second;
done = next->first;
const std::lock_guard<std::mutex> guard(block.lock);
if (!block.is_decoded) {
block.cursor.decode(all.content + done - block.cursor.raw_size);
block.is_decoded = true;
}
}
return std::string_view(reinterpret_cast<String>(all.content + file.start), file.size);
}
}

namespace header {

// A name and a size in bytes.
using File = sfx::Resource;

// The bytes of the file with this path, valid for the life of the program. Safe on any thread.
inline std::optional<std::string_view> get(std::string_view path) {
    return sfx::find_resource(path);
}

// All files, in the byte order of their names.
inline const std::vector<File>& files() {
    return sfx::library().resources;
}

}  // namespace header


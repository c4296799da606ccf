// Made by sfxgen, for C++17.
#pragma once
// What comes before the decoders in the header form.

#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// All that these functions give stays valid for the life of the program. They are safe on any
// thread, and while static objects are made or destroyed.
namespace header {

struct File {
    std::string_view name;  // the whole path
    std::size_t size;
};

struct FolderItem {
    std::string_view name;  // the last component
    std::string_view path;
    std::size_t size;
    bool is_folder;
};

// The bytes of a file. They begin on a multiple of 16, and a zero follows them.
inline std::optional<std::string_view> get(std::string_view path);

// All files, in the byte order of their paths.
inline const std::vector<File>& files();

// What is directly in a folder, by name; nothing for any other path. The top folder is "".
inline const std::vector<FolderItem>& list_folder(std::string_view path);

inline bool is_folder(std::string_view path);
inline bool is_file(std::string_view path);

}  // namespace header

// The rest is not for users to read.
#include <cstdint>
#include <cstring>
#include <functional>
#include <map>
#include <mutex>
#if defined(__GLIBCXX__) && !defined(_GLIBCXX_HAS_GTHREADS)
#include <ext/concurrence.h>
#endif

// The decoders mix integer types on purpose, and their names may meet any of the user's.
#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wconversion"
#pragma GCC diagnostic ignored "-Wsign-conversion"
#pragma GCC diagnostic ignored "-Wshadow"
#pragma GCC diagnostic ignored "-Wunused-function"
#elif defined(_MSC_VER)
#pragma warning(push, 1)
#endif

// The container, when it is part of the program's source.

namespace header::sfx {
using Byte = unsigned char;
using U16 = unsigned short;
using U32 = unsigned;
using Size = unsigned long long;
using Signed = long long;
using String = const char*;
using Cause = String;
inline Size smaller(Size first, Size second) {
return first < second ? first : second;
}
inline Size larger(Size first, Size second) {
return first > second ? first : second;
}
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
inline const char row_00000[] = "l3jWDqn'Z!xh[1(X'JD#[%YA*Pb!og||J$#YH&sF!4+(6!8$QK,9w[8o*cU!%sn}#PP&,$/mpX#~|hw@S8,+u#Rlre}a0b0`k'D2etuc2`5)A|1x[Gzk<vmiJrtXMw4X~k&=.t|}'[Ty{N!!WW/}K=AgRosKUg<m{;[Gr>_U#7$r<3@YC7U8ic7!v<'!z83!-P+9=vZF$`}Ah%a@N6w-&(Z'/mX@T&mUC7QEc}0J!f1q&sZF4]#A#`!A_bQ>xwj|#7'g>*6pc%zhc93@r]G6REW-h'~bs7*+:.uxjE.^VDDp*,tg3`mo1QLR9EfG'nKB'J:}K`}@ud7_dHzbbfQ)BfSe{ffPPJ)o|^vEW!t1pyOG`o1e8qh2$H:p,P}*&;x}dqL^U*Wpphi/Z6y*0BcIrEE/y*jmmd$pC'0@T]c:XcXD,c`-0vf<Ww((.jn4#%bw]FJ<l.H(W4m_CV{`pf%^Q8HE'TEsZ=^4[,C%REr#5I+a4)owq#t!FCXK-riMh<3$Nq>yDRwMj@@M2;!0Kw[:o%[6aW*R7oL|&C(7|B82%Kxagvq!Pw'jZzVb&4y@b!ml>rdLtxuqbb)OWY7LLa~)~+&ec;Y&y4^SDnFy,^9.FK|yV7Pt|nOcW#C^eaW#Bp83PyAOE=2b*9^,N`Jyj2>}hss[*q_cn#4W!mG]dF9nA=wld1'ReV69U.sDtx>&/g4aSE%]/uUP=N(pr*;C]Z~NpY./{:5UU,&Y0tlt2I+[}+<W`}]m$1n)>SpZZ4mO3fG;Iv++[8qi.WtU+{fbf/ABjWl:S;1IlujJZ`dh#au7Q>|2noD53oey,rACQT{.M^fsK8`U3o)hs|9Jyv/9Uqkan:Vxmj9]^MPNIt#o*hERB^o01k(C8.zP&)CNe-qb2:%-=55HBzV1Qq90N,7_CSS8h31ajfQ2x;Q.`FDRQ}0K-VZfM:bNg4[lX)_@4ME4`}C*8Y8!<@4LF/k8T@yJ/%<7r>P:T.0)2}P+_nHeW(y711v^.YnsVPnEXb1K5G0Q~q(6wz[Is5~TEr[bf^a&N<Ci=!L+BljbJrr}:biwGLfHHR}S$8)eAf,8|{WXj9S]k:c)b0i<c[fUqZh^JJe6^xW)U<P.TXb=rm9Vo|*f};(b8:,[wvN-zW5,[Vq*Q3#@kF'&#ju2+/-2u(A4MojjSt|q'Tvkf>VvheaU(N;R`akLmnD&(1P8<cur'6%M'NTN6)ET-7]pm2O`6^Wwf[%{2P$O4-#fVoT<Yyq&^yHQP|Js'WPZF)0;TxGn9NIFR^G11d3-z5_Jy/*qlI$Lb^Y],'yGkZ<O-2*X~6Crkmp-K7W_#cQ=ZiHOCbH!u(%@Be[vxuhzco)[1d)UI|oF~VO||Q8BRp=(uG|_#{DDv{@LzyekQfg3~<NSd9jM#~F__D@#";
inline String literals[] = {row_00000, };
inline Size payload_size() {
return smaller(1140,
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
inline bool copy_match(Byte* raw, Size raw_size, Size done, Size distance, Size length) {
if (distance - 1 >= done || length > raw_size - done) {
return false;
}
Byte* to = raw + done;
const Byte* from = to - distance;
for (Size i = 0; i < length; ++i) {
to[i] = from[i];
}
return true;
}
}
namespace header::sfx {
struct Gap {
U32 at;
U32 size;
};
struct Meter {
void (*note)(void* context, Size count);
void* context;
Size counted;
};
struct Block {
const Byte* packed;
Size packed_size;
Byte* raw;
Size raw_size;
void* memory; 
Size parameter;  
const void* side;
Meter* meter = nullptr;
};
struct Decoder {
Size id;
Size (*memory_needed)(Size raw_size);
bool (*decode)(const Block& block);
};
inline constexpr int max_block_size = 1 << 24;
}
namespace header::sfx {
inline constexpr int recent_count = 4;
struct RecentDistances {
U32 items[recent_count] = {1, 2, 3, 4};
void promote(U32 rank, Size distance) {
items[3] = rank > 2 ? items[2] : items[3];
items[2] = rank > 1 ? items[1] : items[2];
items[1] = rank > 0 ? items[0] : items[1];
items[0] = static_cast<U32>(distance);
}
};
inline U32 class_width(U32 group, U32 precision) {
return larger(group >> precision, 1) - 1;
}
inline Size class_start(U32 group, U32 precision) {
const U32 width = class_width(group, precision);
return Size{group - (width << precision)} << width;
}
}
namespace header::sfx {
struct BitReader {
const Byte* bytes;
Size size;
Size position;
Size window() const {
const Size first = position / 8;
Size bits = 0;
for (Size i = first; i < first + 8; ++i) {
bits = bits << 8 | (i < size ? bytes[i] : 0);
}
return bits << position % 8;
}
Size read(Size count) {
const Size bits = window();
position += count;
return bits >> 1 >> (63 - count);
}
};
}
namespace header::sfx {
inline constexpr int max_code_length = 12;
inline constexpr int max_prefix_symbols = 512;
struct PrefixTable {
U16 entries[1 << max_code_length];
bool read(BitReader& bits, Size symbol_count) {
Byte lengths[max_prefix_symbols] = {};
for (Size symbol = 0; symbol < symbol_count;) {
const Size item = bits.read(4);
if (item > max_code_length) {
symbol += 1 << (item - max_code_length) * 2;
} else {
lengths[symbol++] = static_cast<Byte>(item);
}
}
Size filled = 0;
for (Size length = 1; length <= max_code_length; ++length) {
for (Size symbol = 0; symbol < symbol_count; ++symbol) {
if (lengths[symbol] == length) {
for (Size copies = 1 << (max_code_length - length); copies > 0; --copies) {
entries[filled++ % (1 << max_code_length)] =
static_cast<U16>(symbol * 64 + length);
}
}
}
}
return filled == 1 << max_code_length;
}
Size decode(BitReader& bits) const {
const Size entry = entries[bits.window() >> (64 - max_code_length)];
bits.position += entry % 64;
return entry / 64;
}
};
}
namespace header::sfx {
inline constexpr int lzh_section_end = 256;
inline constexpr int lzh_first_length = 257;
inline constexpr int lzh_step_symbols = 449;
inline constexpr int lzh_distance_symbols = 104;
inline constexpr int lzh_length_precision = 3;
inline constexpr int lzh_distance_precision = 2;
inline Size read_in_class(BitReader& bits, Size group, U32 precision) {
return class_start(group, precision) + bits.read(class_width(group, precision));
}
inline Size lzh_memory(Size /*raw_size*/) {
return 0;
}
inline bool decode_lzh(const Block& block) {
BitReader bits{block.packed, block.packed_size, 0};
Byte* raw = block.raw;
const Size raw_size = block.raw_size;
PrefixTable steps;
PrefixTable distances;
RecentDistances recent;
for (Size done = 0; done < raw_size;) {
if (!steps.read(bits, lzh_step_symbols) || !distances.read(bits, lzh_distance_symbols)) {
return false;
}
for (Size symbol = 0;
done < raw_size && (symbol = steps.decode(bits)) != lzh_section_end;) {
if (symbol < lzh_section_end) {
raw[done++] = static_cast<Byte>(symbol);
continue;
}
const Size size =
2 + read_in_class(bits, symbol - lzh_first_length, lzh_length_precision);
symbol = distances.decode(bits);
if (symbol < recent_count) {
recent.promote(symbol, recent.items[symbol]);
} else {
recent.promote(
3, 1 + read_in_class(bits, symbol - recent_count, lzh_distance_precision));
}
if (!copy_match(raw, raw_size, done, recent.items[0], size)) {
return false;
}
done += size;
}
}
return true;
}
inline constexpr Decoder lzh_decoder{3, lzh_memory, decode_lzh};
}
namespace header::sfx {
inline constexpr Decoder decoders[] = {lzh_decoder};
inline const Decoder* find_decoder(Size id) {
for (const Decoder& decoder : decoders) {
if (decoder.id == id) {
return &decoder;
}
}
return nullptr;
}
}
namespace header::sfx {
inline constexpr String damaged = "the archive is damaged";
struct Reader {
const Byte* next;
const Byte* limit;
bool is_damaged;
bool require(bool holds) {
is_damaged = is_damaged || !holds;
return !is_damaged;
}
Cause verdict() const { return is_damaged ? damaged : nullptr; }
Size left() const { return limit - next; }
Byte byte() { return require(next < limit) ? *next++ : 0; }
Size number() {
Size value = 0;
for (int shift = 0; require(shift < 64); shift += 7) {
const Size part = byte();
value |= (part & 127) << shift;
if (part < 128) {
break;
}
}
return value;
}
String string() {
const Byte* start = next;
while (byte() != 0) {
}
return is_damaged ? "" : reinterpret_cast<String>(start);
}
bool takes_setting(Size setting) {
Reader ahead = *this;
const bool is_next = ahead.number() == setting && !ahead.is_damaged;
next = is_next ? ahead.next : next;
return is_next;
}
};
inline Size unfold_sign(Size folded) {
return folded / 2 ^ (0 - folded % 2);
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
inline constexpr int first_unpacking_filter = 48;
struct Chain {
const Decoder* method;
const Decoder* filter;
Size parameter;
Size middle_size() const {
return filter != nullptr && filter->id >= first_unpacking_filter
? smaller(parameter - 1, max_block_size - 1) + 1
: 0;
}
Size method_memory(Size raw_size) const {
return method->memory_needed(middle_size() > 0 ? middle_size() : raw_size);
}
Size memory_size(Size raw_size) const { return method_memory(raw_size) + middle_size(); }
bool run(Block block) const {
Block first = block;
if (middle_size() > 0) {
block.packed = first.raw =
static_cast<Byte*>(block.memory) + method_memory(block.raw_size);
block.packed_size = first.raw_size = middle_size();
}
return method->decode(first) && (filter == nullptr || filter->decode(block));
}
};
}
namespace header::sfx {
inline constexpr int format_version = 2;
inline constexpr int stored_method = 0;
inline constexpr int no_filter = 0;
inline constexpr int first_filter = 32;
enum Setting {
end_of_settings,
installer_setting,
patch_setting,
relation_setting,
hard_link_setting,
wrapping_setting,
conduct_setting
};
inline constexpr int pictures_id = 61;
enum Kind { file_kind, folder_kind, link_kind, other_kind, missing_kind };
inline constexpr int copy_tag = 3;
inline constexpr int permission_bits = 0777;
inline constexpr int timeless_bit = 01000;
inline constexpr int group_count = 256;
inline constexpr int max_path_size = 4095;      
inline constexpr Size max_stored_size = 1 << 26;
inline constexpr int max_index_size = 1 << 28;
inline constexpr int max_entry_count = 1 << 23;
inline constexpr Size max_total_size = Size{1} << 60;
inline constexpr Signed earliest_time = -(1LL << 31);
inline constexpr Signed latest_time = (1LL << 33) - 1;
}
namespace header::sfx {
Byte* try_allocate(Size size);
void release(Byte* memory, Size size);
}
namespace header::sfx {
inline constexpr String out_of_memory = "out of memory";
template <typename Item>
Item* allocate_array(Size count) {
return reinterpret_cast<Item*>(try_allocate(count * sizeof(Item) + 1));
}
}
namespace header::sfx {
struct Source {
Size start;
Size size; 
Signed file;
Cause (*read)(const Source& source, Size position, Byte* bytes, Size count);
};
struct BlockHeader {
Size method;
Size filter;
Size parameter;
Size raw_size;
Size packed_size;
Size expected_checksum;
Size position;
Size offset;  
};
inline constexpr int longest_header = 64;
inline Cause read_next_header(const Source& source, Size limit, BlockHeader& block) {
const Size start = block.position + block.packed_size;
const Size count = smaller(limit - start, longest_header);
Byte bytes[longest_header];
const Cause cause = source.read(source, start, bytes, count);
if (cause != nullptr) {
return cause;
}
Reader fields{bytes, bytes + count, false};
block.offset += block.raw_size;
block.method = fields.number();
block.filter = fields.number();
block.parameter = block.filter == no_filter ? 0 : fields.number();
block.raw_size = fields.number();
block.packed_size = fields.number();
block.expected_checksum = fields.number();
block.position = start + (fields.next - bytes);
fields.require(block.method < first_filter &&
block.raw_size - 1 <
(block.method == stored_method ? max_stored_size : max_block_size) &&
block.packed_size <= limit - block.position &&
(block.method == stored_method
? block.filter == no_filter && block.packed_size == block.raw_size
: block.filter == no_filter ||
(block.filter >= first_filter && block.filter < pictures_id)));
return fields.verdict();
}
inline Chain chain_of(const BlockHeader& block) {
return {find_decoder(block.method), find_decoder(block.filter), block.parameter};
}
inline Size memory_to_decode(const BlockHeader& block) {
const Chain chain = chain_of(block);
return chain.method != nullptr ? chain.memory_size(block.raw_size) + block.packed_size : 0;
}
inline Cause run_decoders(const Source& source, const BlockHeader& block, Byte* raw,
const Gap* gaps, Meter* meter) {
const Chain chain = chain_of(block);
if (chain.method == nullptr || (chain.filter == nullptr && block.filter != no_filter)) {
return "unknown method: the archive is damaged, or needs a later sfxgen";
}
const Size memory_size = memory_to_decode(block);
Byte* memory = try_allocate(memory_size + 1);
if (memory == nullptr) {
return out_of_memory;
}
Byte* packed = memory + memory_size - block.packed_size;
Cause cause = source.read(source, block.position, packed, block.packed_size);
const Block task{packed, block.packed_size, raw,  block.raw_size,
memory, block.parameter,   gaps, meter};
if (cause == nullptr && !chain.run(task)) {
cause = damaged;
}
release(memory, memory_size + 1);
return cause;
}
inline Cause decode_block(const Source& source, const BlockHeader& block, Byte* raw,
const Gap* gaps = nullptr, Meter* meter = nullptr) {
const Cause cause = raw == nullptr ? out_of_memory
: block.method == stored_method
? source.read(source, block.position, raw, block.raw_size)
: run_decoders(source, block, raw, gaps, meter);
const U32 start = static_cast<U32>(block.offset + block.packed_size);
return cause != nullptr || checksum(start, raw, block.raw_size) == block.expected_checksum
? cause
: damaged;
}
}
namespace header::sfx {
inline constexpr bool has_tree = true;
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
const Entry* first_name;
bool is_left_out;       
bool is_folder() const { return has_tree && kind == folder_kind; }
bool is_link() const { return has_tree && kind == link_kind; }
};
struct Entries {
Entry* items;
Size count;
Entry* begin() const { return items; }
Entry* end() const { return items + count; }
};
}
namespace header::sfx {
inline bool is_control(String text) {
return (*text & 224) == 0 || *text == 127 || ((*text & 255) == 194 && (text[1] & 224) == 128);
}
inline constexpr int text_capacity = 9000;
struct Text {
char bytes[text_capacity];
Size size = 0;
void append(String string) {
Size at = size;
while (*string != 0 && at < text_capacity - 1) {
bytes[at++] = *string++;
}
cut_to(at);
}
void put(Size character) {
const char string[] = {static_cast<char>(character), 0};
append(string);
}
void cut_to(Size new_size) {
size = new_size;
bytes[size] = 0;
}
void append_number(Size number) {
char digits[21];
char* first = digits + 20;
*first = 0;
do {
*--first = static_cast<char>('0' + number % 10);
number /= 10;
} while (number > 0);
append(first);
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
inline int compare_text(String first, String second) {
while (*first != 0 && *first == *second) {
++first;
++second;
}
return static_cast<Byte>(*first) - static_cast<Byte>(*second);
}
inline bool same_text(String first, String second) {
return compare_text(first, second) == 0;
}
inline Size text_size(String text) {
Size size = 0;
while (text[size] != 0) {
++size;
}
return size;
}
}
namespace header::sfx {
inline bool is_safe_name(String name) {
for (String at = name; *at != 0; ++at) {
if (*at == '/') {
return false;
}
}
return *name != 0 && !same_text(name, ".") && !same_text(name, "..");
}
inline void read_name(Reader& index, Entry& entry, Entry* last) {
const Size tag = index.number();
index.require(tag <= (has_tree ? copy_tag : 0));
entry.kind = tag < copy_tag ? static_cast<Kind>(tag) : file_kind;
entry.original = tag == copy_tag ? &entry : nullptr;
const bool opens_folder = last != nullptr && last->is_folder();
Entry* sibling = opens_folder ? nullptr : last;
entry.parent = opens_folder || last == nullptr ? last : last->parent;
Size folders_left = index.number();
for (; folders_left > 0 && entry.parent != nullptr; --folders_left) {
sibling = entry.parent;
entry.parent = sibling->parent;
}
entry.name = index.string();
entry.path_size =
text_size(entry.name) + (entry.parent != nullptr ? entry.parent->path_size + 1 : 0);
index.require(folders_left == 0 && is_safe_name(entry.name) &&
entry.path_size <= max_path_size &&
(sibling == nullptr || compare_text(sibling->name, entry.name) < 0));
if (entry.is_link()) {
entry.link_target = index.string();
}
}
inline Cause read_names(Reader& index, Entries& entries) {
constexpr int smallest_entry = 4;
const Size count = index.number();
if (!index.require(count <= max_entry_count && count <= index.left() / smallest_entry)) {
return damaged;
}
entries = {allocate_array<Entry>(count), count};
if (entries.items == nullptr) {
return out_of_memory;
}
Entry* last = nullptr;
for (Entry& entry : entries) {
read_name(index, entry, last);
last = &entry;
}
return index.verdict();
}
inline void read_modes(Reader& index, const Entries& entries) {
for (Entry& entry : entries) {
entry.mode = index.number();
index.require(entry.mode <= (permission_bits | timeless_bit));
}
}
inline void read_times(Reader& index, const Entries& entries) {
Size time = 0;
for (Entry& entry : entries) {
time += unfold_sign(index.number());
index.require(time - earliest_time <= latest_time - earliest_time);
entry.time = time;
}
}
inline Size read_sizes(Reader& index, const Entries& entries) {
Size total = 0;
for (Entry& entry : entries) {
if (entry.kind == file_kind) {
entry.size = index.number();
}
if (has_tree && entry.original != nullptr &&
index.require(entry.size - 1 < static_cast<Size>(&entry - entries.items))) {
entry.original = &entry - entry.size;
entry.size = entry.original->size;
index.require(entry.size > 0 && entry.original->original == nullptr);
}
index.require(entry.size <= max_total_size - total);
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
if (!index.require(group < group_count)) {
return nullptr;
}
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
if (has_tree && entry.original != nullptr) {
entry.start = entry.original->start;
entry.next = entry.original->next;
entry.original->next = &entry;
}
}
return first;
}
}
namespace header::sfx {
struct Archive {
Source source;
Size version;
Size container_size;
Size id;
Size index_size;
Reader index;       
BlockHeader* blocks;
Size block_count;
Size stored_size;
Entries entries;
Entry* top;
Entry* first_in_content;
Size total_size;  
Size content_size;
Text words;
};
inline Cause cut_short(Archive& archive, Size expected, String bound = "") {
const Source& source = archive.source;
archive.words = format("cut short: expected %# bytes, found #", bound, source.start + expected,
source.start + source.size);
return archive.words.bytes;
}
inline Cause read_header(Archive& archive, Size& start, Size& limit) {
constexpr int smallest_container = 16;
const Source& source = archive.source;
if (source.size < smallest_container) {
return cut_short(archive, smallest_container, "more than ");
}
Byte bytes[longest_header] = {};
const Size count = smaller(source.size, longest_header);
const Cause cause = source.read(source, 0, bytes, count);
if (cause != nullptr) {
return cause;
}
Reader fields{bytes, bytes + count, false};
if (!fields.require(fields.byte() == 'S' && fields.byte() == 'F' && fields.byte() == 'X')) {
return damaged;
}
archive.version = fields.byte();
if (archive.version - 1 >= format_version) {
return "unknown format: the archive is damaged, or needs a later sfxgen";
}
const Size rest = fields.number();
limit = rest + (fields.next - bytes);
archive.index_size = fields.number();
start = fields.next - bytes;
if (!fields.require(rest >> 62 == 0 && start < limit &&
archive.index_size - 1 < max_index_size)) {
return damaged;
}
return source.size < limit ? cut_short(archive, limit) : nullptr;
}
inline Cause read_block_headers(Archive& archive, Size start, Size limit, Size room) {
BlockHeader block{};
block.position = start;
for (archive.block_count = 0; block.position + block.packed_size < limit;
++archive.block_count) {
const Cause cause = read_next_header(archive.source, limit, block);
if (cause != nullptr) {
return cause;
}
if (archive.block_count < room) {
archive.blocks[archive.block_count] = block;
}
}
const Size raw_size = block.offset + block.raw_size;
archive.stored_size = raw_size - archive.index_size;
return raw_size < archive.index_size || (room > 0 && room != archive.block_count) ? damaged
: nullptr;
}
inline Cause decode_index(Archive& archive) {
const Size size = archive.index_size;
Byte* index = try_allocate(size);
if (index == nullptr) {
return out_of_memory;
}
archive.index = {index, index + size, false};
Cause cause = nullptr;
for (Size done = 0; done < size && cause == nullptr; --archive.block_count) {
const BlockHeader& block = *archive.blocks++;
done += block.raw_size;
cause = done > size ? damaged : decode_block(archive.source, block, index + block.offset);
archive.id = block.expected_checksum;
}
return cause;
}
inline Cause open_container(Archive& archive) {
Size start = 0;
Size& limit = archive.container_size;
Cause cause = read_header(archive, start, limit);
if (cause == nullptr) {
cause = read_block_headers(archive, start, limit, 0);
}
if (cause == nullptr) {
archive.blocks = allocate_array<BlockHeader>(archive.block_count);
cause = archive.blocks == nullptr
? out_of_memory
: read_block_headers(archive, start, limit, archive.block_count);
}
return cause != nullptr ? cause : decode_index(archive);
}
inline Cause read_entries(Archive& archive) {
Reader& index = archive.index;
Entries& entries = archive.entries;
if (!index.takes_setting(end_of_settings)) {
return index.is_damaged ? damaged : "the archive needs a later sfxgen";
}
const Cause cause = read_names(index, entries);
if (cause != nullptr) {
return cause;
}
read_modes(index, entries);
read_times(index, entries);
archive.total_size = read_sizes(index, entries);
if (index.is_damaged) {
return damaged;
}
archive.first_in_content = read_content_order(index, entries, archive.content_size);
for (Entry& entry : entries) {
if (entry.parent == nullptr) {
archive.top = &entry == entries.items ? &entry : nullptr;
}
}
return index.verdict();
}
}
namespace header::sfx {
inline Cause read_embedded(const Source& /*source*/, Size position, Byte* bytes, Size size) {
read_payload(position, bytes, size);
return nullptr;
}
inline Source embedded_source() {
return {0, payload_size(), 0, read_embedded};
}
}
namespace header::sfx {
inline void abort_for(Cause cause) {
if (cause != nullptr) {
std::fprintf(stderr, "embedded resources: %s\n", cause);
std::abort();
}
}
inline Byte* try_allocate(Size size) {
return size <= PTRDIFF_MAX ? static_cast<Byte*>(std::calloc(size, 1)) : nullptr;
}
inline void release(Byte* memory, Size /*size*/) {
std::free(memory);
}
struct LazyBlock {
const BlockHeader* header;
#if defined(__GLIBCXX__) && !defined(_GLIBCXX_HAS_GTHREADS)
__gnu_cxx::__mutex lock;
#else
std::mutex lock;
#endif
bool is_decoded;
};
struct Place {
Size size;
Size offset;
};
struct Library {
Archive archive;
std::map<std::string, const Entry*, std::less<>> by_path;
std::vector<::header::File> listing;
std::map<std::string_view, std::vector<::header::FolderItem>> folders;
std::vector<::header::FolderItem> no_items;
std::map<Size, LazyBlock> blocks;
std::map<Size, Place> places;
Byte* memory;
Byte* aligned;
};
inline std::string full_name(const Entry& entry) {
return entry.parent == nullptr ? entry.name : full_name(*entry.parent) + '/' + entry.name;
}
inline void list_entries(Library& all) {
for (const Entry& entry : all.archive.entries) {
all.by_path[full_name(entry)] = &entry;
}
all.folders[""];
for (const auto& named : all.by_path) {
const std::string_view path = named.first;
const Entry& entry = *named.second;
const auto size = static_cast<std::size_t>(entry.size);
all.folders[path.substr(0, entry.parent != nullptr ? entry.parent->path_size : 0)]
.push_back({entry.name, path, size, entry.is_folder()});
if (entry.is_folder()) {
all.folders[path];
} else {
all.listing.push_back({path, size});
}
}
}
inline void place_files(Library& all) {
constexpr Size alignment = 16;
Size offset = alignment;
for (const Entry* file = all.archive.first_in_content; file != nullptr; file = file->next) {
if (file->original == nullptr) {
all.places[file->start + file->size] = {file->size, offset};
offset += (file->size / alignment + 1) * alignment;
}
}
all.memory = try_allocate(offset + alignment);
abort_for(all.memory != nullptr ? nullptr : out_of_memory);
all.aligned = all.memory + (0 - reinterpret_cast<std::uintptr_t>(all.memory)) % alignment;
}
inline Library* open_library() {
auto* opened = new Library();
Archive& archive = opened->archive;
archive.source = embedded_source();
abort_for(open_container(archive));
abort_for(read_entries(archive));
abort_for(archive.stored_size == archive.content_size ? nullptr : damaged);
list_entries(*opened);
place_files(*opened);
for (Size number = 0; number < archive.block_count; ++number) {
const BlockHeader& block = archive.blocks[number];
opened->blocks[block.offset + block.raw_size - archive.index_size].header = &block;
}
return opened;
}
inline Library& library() {
static Library* const opened = open_library();
return *opened;
}
inline void decode_into_places(Library& all, const BlockHeader& block) {
Byte* raw = try_allocate(block.raw_size);
abort_for(decode_block(all.archive.source, block, raw));
const Size start = block.offset - all.archive.index_size;
for (Size done = 0; done < block.raw_size;) {
const auto file = all.places.upper_bound(start + done);
const Size left = file->first - (start + done);
const Size count = smaller(left, block.raw_size - done);
std::memcpy(all.aligned + file->second.offset + (file->second.size - left), raw + done,
count);
done += count;
}
release(raw, block.raw_size);
}
inline const Entry* find_file(std::string_view path) {
const auto found = library().by_path.find(path);
return found != library().by_path.end() && !found->second->is_folder() ? found->second
: nullptr;
}
inline const std::vector<::header::FolderItem>* find_folder(std::string_view path) {
path = path.substr(0, path.find_last_not_of('/') + 1);
const auto found = library().folders.find(path == "." ? "" : path);
return found != library().folders.end() ? &found->second : nullptr;
}
inline std::optional<std::string_view> find_resource(std::string_view path) {
const Entry* file = find_file(path);
if (file == nullptr) {
return std::nullopt;
}
Library& all = library();
for (Size done = file->start; done < file->start + file->size;) {
const auto next = all.blocks.upper_bound(done);
LazyBlock& block = next->second;
done = next->first;
const std::lock_guard<decltype(block.lock)> guard(block.lock);
if (!block.is_decoded) {
decode_into_places(all, *block.header);
block.is_decoded = true;
}
}
const Size offset = file->size > 0 ? all.places.upper_bound(file->start)->second.offset : 0;
return std::string_view(reinterpret_cast<String>(all.aligned + offset), file->size);
}
}

namespace header {

inline std::optional<std::string_view> get(std::string_view path) {
    return sfx::find_resource(path);
}

inline const std::vector<File>& files() {
    return sfx::library().listing;
}

inline const std::vector<FolderItem>& list_folder(std::string_view path) {
    const auto* items = sfx::find_folder(path);
    return items != nullptr ? *items : sfx::library().no_items;
}

inline bool is_folder(std::string_view path) {
    return sfx::find_folder(path) != nullptr;
}

inline bool is_file(std::string_view path) {
    return sfx::find_file(path) != nullptr;
}

}  // namespace header

#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic pop
#elif defined(_MSC_VER)
#pragma warning(pop)
#endif


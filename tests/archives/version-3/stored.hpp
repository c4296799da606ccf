// Made by sfxgen, for C++17.
#pragma once
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// All that these functions give stays valid for the life of the program, or until the shared
// library that holds the resources is unloaded. They are safe on any thread, and while static
// objects are made or destroyed.
namespace stored {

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

// Each program and shared library has its own.
#if defined(__GNUC__) && !defined(_WIN32) && !defined(__CYGWIN__)
#pragma GCC visibility push(hidden)
#endif
// Keeps the linker from mixing these with other resources in the same namespace.
inline namespace sfxgen_3e356634a2bdfe9e3e95772d81b36287 {

// The bytes of a file. They begin on a multiple of 16, and a zero follows them.
inline std::optional<std::string_view> get(std::string_view path);

// Decodes a file into the buffer, and keeps none of it. Returns its size; or nothing, with the
// buffer untouched, if there is no such file or it does not fit.
inline std::optional<std::size_t> read(std::string_view path, void* buffer,
                                            std::size_t capacity);

// The first 8 bytes of a file's SHA-256, as for an ETag. Nothing is decoded for it.
inline std::optional<std::uint64_t> content_hash(std::string_view path);

// All files, in the byte order of their paths.
inline const std::vector<File>& files();

// What is directly in a folder, by name; nothing for any other path. The top folder is "".
inline const std::vector<FolderItem>& list_folder(std::string_view path);

inline bool is_folder(std::string_view path);
inline bool is_file(std::string_view path);

}  // namespace sfxgen_3e356634a2bdfe9e3e95772d81b36287
#if defined(__GNUC__) && !defined(_WIN32) && !defined(__CYGWIN__)
#pragma GCC visibility pop
#endif
}  // namespace stored

// What comes before the decoders in the header form.

// The rest is not for users to read.
#include <algorithm>
#include <cstring>
#if !defined(__wasm__) || defined(__wasm_atomics__)
#include <mutex>
#endif
#if defined(__GLIBCXX__) && !defined(_GLIBCXX_HAS_GTHREADS)
#include <ext/concurrence.h>
#endif

#if defined(__MINGW32__) && defined(_WIN64)
// The linker's symbol for the start of this program or DLL. Users declare it with other types.
extern const unsigned char sfxgen_module_image[] __asm__("__ImageBase");
#endif

// The decoders mix integer types on purpose, and their names may meet any of the user's.
#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wconversion"
#pragma GCC diagnostic ignored "-Wsign-conversion"
#pragma GCC diagnostic ignored "-Wshadow"
#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Woverlength-strings"
#elif defined(_MSC_VER)
#pragma warning(push, 1)
#endif
#if defined(__GNUC__) && !defined(_WIN32) && !defined(__CYGWIN__)
#pragma GCC visibility push(hidden)
#endif

namespace stored {
inline namespace sfxgen_3e356634a2bdfe9e3e95772d81b36287 {
namespace sfx {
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
inline U32 load_four(const Byte* at) {
return at[0] | at[1] << 8 | at[2] << 16 | U32{at[3]} << 24;
}
}
namespace sfx {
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
namespace sfx {
inline const char row_00000[] = "l3;oePE3oP#!2W/mXG]]#te8{6/#l&h$FQ(!7'W&ddP,#x!M]R(!%sPLz2&WVv8A)!)-P'7'(7}q*s_LGQcPw[HA7#Xne+aJ*PXg`}L!{-%)!!,!Mvo@A}R!M]x/>%0(!uy3B;g_#7b.7d!U]'IJnFL*+bT&Ymk3Sl-@Wl-@4ny3s@}]cFnBTV8Wt.}u$ZSEU48$tgG,7T}LWQZIR3tXAbm0q^@JdhFj[aAb(Agw5Xr5{[5|q&kS|Dy|C6kf>nRZ,sNXC6h;7U{zULVWP}RZTc<8!!IHZYoyH/b,[(~e{oN0iD|e'p!16*.bPiXHd4%Si]b>#`s#`@l!P5~epqrP_+IezADa.E`e%iY^l4|_fn!G6ERY%RP23L#!3oSh:E[ezA1F[b;[-!Wg*(=e9>V8=LedYQ#`#5t%H#C2iDHY!!d!uL;[(ARg,*>`3A+`,*Q:qbs)|Bs&y#CCT)XUtau@y(z$(QX,W&%G31IZ6wZLkd#uHOC!2{a'SG`kdwX+#3=sQ8t>$!#:uab{SX7%>O4!I0w91#Fk.!n6@j5dSgq(qD*PkwVpO{K}/k+I7xwfxVJ|i}3VcPX7`.0PE+ElXgB$[p_'2#OKc55#-wbrgKvMb!V6.>A-!-QzT8T5,ME9c26x)!l$9{EjH#*!>{1m{%Qxo$e!x9j#~P@;3%H$5Hi!Y:XhDPW.mX6!q.3@!N1<226sc-9_=-KPe!t%;T:xy/yJnEgkP7`-)Vm#`%tRqDxbTc'P#%:.fKgPc;ZgI!*%h:dCC,`BJJ{rn;TS<bHCBz0s$o3qb`}5x_&$GVeg<!F%X/>Wu@aHqmhd=M5!N!Y!o(i/q;73^i@[biCmwg}!:#s/J=.WxG!wSge8tPj;Fid$o=*[R5Hxlr2my8t!l#')^8_B::YTs+x2rrt!jQZ%o'6.w9&)QX;_vKc8k#Y%U)>.[:XTb.y2D-}gP#O:A)C0y;cV22V8yRN-YPT!P+(IZ_Vv0QR%J4rG*h(Q69B4rGem(Q-$lB^KDjn:9&Q*2>.#y`5+J4rGC>y`F+J4$E`>jQ5+J4&E&hDPB+J4rG&h(QR%KcrG*h(Qe!B4rGem@]-$&)rGem0Q-$l#bGemH]-$9&*0fmH]=$9&xbWIPN=4{n-q^0Do/0z>-X-)20j@4SE(F420MAdT5+J4C0'@{`OAz`Po8`No'1Oo'1#`>n/H!AZ^=n!`cTy^X>*,r=2]26eZA:6NJ7x_KzrMo@sv&)!1g',0!AN-6>!`C:0]}@iS<:|_P)GV{@)<r.x_0We;o@|GN{xG=UFlqT@O%xJ*g3GZz&.+v{quDXY1Wb[dB!b|IyvD,Y!%g|ux$Bya&yZW!Z}-k/HfTx'rL=hx#:$6&s7*$jP$~5Kcd!QVBgAuD|P7;c'wqd$eoOvg2g`LuJtjO/p}~oX|t&{e.te9h*[g~3RjehTILu,!3&!Q{$8T_V@&6%}*/(8.RYJJ;_mGI96KOSDtZYAMXHs}}}nom<A!R*6%UIzRH:[f]ixQxl!*'iA&cV*kFV(6D;T;wH,i+L2f9UNR#/ud$T$aDa5p0&WOnDl:6SNEuV<9D;wHGF-(hd^HGRjk+/NfM]t)uq]gpSH}zh;'s!DjD]~)UXP#<HxR4bxQ+a90`/)_vu&2okKJ.2B7:M3RIt}[L#u./KfU)VmRf+=[~3yh5QDIdF%hg2}#l'7&]Vw$a[;aCVVSfp<b-Bc!:d9K/&A8tPWI#qagnS)wzh9'1!C;vS3^uX~4f'O4>9G(y;MAB=66r3QkE,GI:)[3[de>yX#q9/)bx(F&CpLYLUpDvJ.CYQar%{*h#WD1})=d5ug$pCm|M]pD:H/q(Q1[$MW[RnapR!&X-'/g{o%LuaY|/Or#&x(-lL*!WzB[0}Lzys>j[+Tjtf)iUKl/08T[8XN;F}Tg3'OMm}>[@,l&;U@h9.;qI1L886<VMgY|]M4JGmwl^+]M84hl'NO{Vc@ZEo*5+-w.OydFzYOzjaU}ZM;0^{#>Ko'UCis*7U|9Dpt@m9dM]1%_03].$fF+}4q]8;95Qio}npFctL8}M{li]bEz_Me:u(zkGi,>di#+W3,;2sO6[re)'U++t'6oDvz&qvx[9,r<->pq5r!WAK9[AnXz>8wGslni4W0:[.A:AKvob_.LXM2A;wq8=7ZErL4W^XMlKwQ7-Sxs4V!v[.bk&cxCqzTG(yV<Oe^]$eCL%T+,Y<a,&wnUt^0}ZtEzFMhjO{6c%qlXow:w/qP2lR/x#8Jzpi-OHU6V%ATy0gg:J8zV^`M%>,>DX&W07u2A;c=}`kw>`^ibQw'u~q:*zsXp~^3XH|zshE9c7.YmYtRbbF,|2EYv4}dR5d.5Hz5xjTH_,asS@YKr6XMc(Tty`7M|bk'*Rn5YhDajD.N.1nt^[W5CN9^{_ZIONb--kq*f{>Og&H(G|q^T9igTaE!Jbc=npiu{-z1{<0uO1jxj--GGxw<nbVZ|8w@>i_]Mjo-Z^7e<3`DYstv@-p'tOD'>wxWb-^jwuv2#B8XUrN]E:v7zAZiw%{hyNU{Nw5oTl}#-%M#Z_w5evO(e5I~}3hzbD272;zI-Ztma6N=}{)Tnx5YN[y2{xo646;T4-oVES3fA!m'Y1z#-uNSAMg5MHQ*vhi@zW{)>IyPa*X8lKHmhs|9n}x{zJVMcp;iiGLIF(-|}J,$x}r{,bmSZt(dyhNraSD#>9x;cyA[.}9:z{Hm_/IgVEg5^T}|JMZ@zIOElGwU}4]{Ov*!eovDze7,+`C,Ty}lknmyn0k/_.Jx^n[Gg_r0e3f]Y=xZ/3rJhOENZetqY8|}cUwGdQWSw^R{6e_HXV5Z^pt%c2yyk;oCJ9HmA$m.L[h9x<>hDz=bV!q.|3bL+gWr3oOdO]ZcdhjvGuL1DZH'<}vrA@Mla,GBt@uCyx;M+zH`RF`$84|~BrhcWA8aj|HhppLJkcb%ozHd^TO~BhzC=$+8C~}45/I{vU_c|rd@jsvdu%TbbbwbWfO8_jwL`kt-.!{RbqBkKmRgfwu)c2D^c}ehsV`%[ilMmLvASt+~0T,Ba}wdaM}1}/{|=4y`]3fuAMZf(Pz4p17tL:}gta4l^'y/qWoSuyA1d^}#-<_|_g6~y@rvk+F]2Qgvzsa35do/;T2*{'Gv6^R<17}{ch2PUG1:ObMg2fL9v--z<f)J|g29OvWA|'0R.AgFDawUZo,{Ula!/grP$Fm3J*Jv{=2m4w:,z$xbeRWpL'xC^!xkN=@1[YwcyOF%0),6f*mT)[}&NV[Q@Cf@zn>6biovemHN@]c(_1uegZfV|g4}LsMRn%f%xFWxuJIz4^c9O8,NMFx&[D<49^cTl@zRwe4ZrECdvfBB8fcSD&}_fERhw#yNUHiuAteA58uQn(7]fLbEaW_pa-;{,Jat}H=!-ioMw~JsN$Z@^.lVGDBqw@v#n{WVD9a|q{]UaOjdDg*8o8xRt>'!_8X-|fRWp6dmO&|cGmaT^Weq}]vcy4`z|qJz}D:Wz5Or^i>UB7wqF4[CNV`)>)mKykL9|Nrz7<}^d({9<pw!An}5ys9Nxp+ZEN}mG_}6(C7^D{:xeyq3^2@Cn${{}<$";
inline String literals[] = {row_00000, };
inline Size payload_size() {
return smaller(2887,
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
namespace sfx {
struct Gap {
U32 at;
U32 size;
};
struct ProgressCounter {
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
ProgressCounter* progress = nullptr;
};
struct Decoder {
Size id;
Size (*memory_needed)(Size raw_size);
bool (*decode)(const Block& block);
};
inline constexpr int max_block_size = 1 << 24;
}
namespace sfx {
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
namespace sfx {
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
namespace sfx {
struct BitBuffer {
BitReader ahead;
Size held;
Size count;
Size decode(const PrefixTable& table) {
held |= ahead.window() >> count;
ahead.position += 57 - count;
const Size entry = table.entries[held >> (64 - max_code_length)];
held <<= entry % 64;
count = 57 - entry % 64;
return entry / 64;
}
Size read(Size width) {
const Size field = held >> 1 >> (63 - width);
held <<= width;
count -= width;
return field;
}
};
}
namespace sfx {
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
namespace sfx {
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
namespace sfx {
inline constexpr int lzh_section_end = 256;
inline constexpr int lzh_first_length = 257;
inline constexpr int lzh_step_symbols = 449;
inline constexpr int lzh_distance_symbols = 104;
inline constexpr int lzh_length_precision = 3;
inline constexpr int lzh_distance_precision = 2;
inline Size read_in_class(BitBuffer& bits, Size group, U32 precision) {
return class_start(group, precision) + bits.read(class_width(group, precision));
}
inline Size lzh_memory(Size /*raw_size*/) {
return 0;
}
inline bool decode_lzh(const Block& block) {
BitReader reader{block.packed, block.packed_size, 0};
Byte* raw = block.raw;
const Size raw_size = block.raw_size;
PrefixTable steps;
PrefixTable distances;
RecentDistances recent;
for (Size done = 0; done < raw_size;) {
if (!steps.read(reader, lzh_step_symbols) ||
!distances.read(reader, lzh_distance_symbols)) {
return false;
}
BitBuffer bits{reader, 0, 0};
for (Size symbol = 0;
done < raw_size && (symbol = bits.decode(steps)) != lzh_section_end;) {
if (symbol < lzh_section_end) {
raw[done++] = static_cast<Byte>(symbol);
continue;
}
const Size size =
2 + read_in_class(bits, symbol - lzh_first_length, lzh_length_precision);
symbol = bits.decode(distances);
const Size read = 1 + read_in_class(bits, larger(symbol, recent_count) - recent_count,
lzh_distance_precision);
const Size known = recent.items[symbol % recent_count];
recent.promote(symbol, symbol < recent_count ? known : read);
if (!copy_match(raw, raw_size, done, recent.items[0], size)) {
return false;
}
done += size;
}
reader.position = bits.ahead.position - bits.count;
}
return true;
}
inline constexpr Decoder lzh_decoder{3, lzh_memory, decode_lzh};
}
namespace sfx {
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
namespace sfx {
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
namespace sfx {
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
namespace sfx {
inline U32 quick_checksum(U32 start, const Byte* bytes, Size size) {
return checksum(start, bytes, size);
}
}
namespace sfx {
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
namespace sfx {
inline constexpr int format_version = 3;
inline constexpr int stored_method = 0;
inline constexpr int no_filter = 0;
inline constexpr int first_filter = 32;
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
inline constexpr int first_stage_id = 58;
enum Kind { file_kind, folder_kind, link_kind, other_kind, missing_kind };
inline constexpr int duplicate_tag = 3;
inline constexpr int permission_bits = 0777;
inline constexpr int sticky_bit = 01000;  
inline constexpr int timeless_bit = 02000;
inline constexpr int group_count = 256;
inline constexpr int base_group = 256;
inline constexpr int max_path_size = 4095;      
inline constexpr Size max_stored_size = 1 << 26;
inline constexpr int max_index_size = 1 << 28;
inline constexpr int max_entry_count = 1 << 23;
inline constexpr Size max_total_size = Size{1} << 60;
inline constexpr Signed earliest_time = -(1LL << 31);
inline constexpr Signed latest_time = (1LL << 33) - 1;
}
namespace sfx {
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
namespace sfx {
Byte* try_allocate(Size size);
void release(Byte* memory, Size size);
}
namespace sfx {
inline constexpr String out_of_memory = "out of memory";
template <typename Item>
Item* allocate_array(Size count) {
return reinterpret_cast<Item*>(try_allocate(count * sizeof(Item) + 1));
}
}
namespace sfx {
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
(block.filter >= first_filter && block.filter < first_stage_id)));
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
const Gap* gaps, ProgressCounter* counter) {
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
memory, block.parameter,   gaps, counter};
if (cause == nullptr && !chain.run(task)) {
cause = damaged;
}
release(memory, memory_size + 1);
return cause;
}
inline Cause decode_block(const Source& source, const BlockHeader& block, Byte* raw,
const Gap* gaps = nullptr, ProgressCounter* counter = nullptr) {
const Cause cause = raw == nullptr ? out_of_memory
: block.method == stored_method
? source.read(source, block.position, raw, block.raw_size)
: run_decoders(source, block, raw, gaps, counter);
const U32 start = static_cast<U32>(block.offset + block.packed_size);
return cause != nullptr || quick_checksum(start, raw, block.raw_size) == block.expected_checksum
? cause
: damaged;
}
}
namespace sfx {
inline constexpr bool has_tree = true;
inline constexpr bool has_updates = false;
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
bool is_in_base;        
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
namespace sfx {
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
index.require(tag <= (has_tree ? duplicate_tag : 0));
entry.kind = tag < duplicate_tag ? static_cast<Kind>(tag) : file_kind;
entry.original = tag == duplicate_tag ? &entry : nullptr;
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
inline void read_modes(Reader& index, const Entries& entries, Size version) {
for (Entry& entry : entries) {
entry.mode = index.number();
entry.mode += version < 3 ? entry.mode & ~permission_bits : 0;
index.require(entry.mode / 2 < timeless_bit &&
(entry.is_folder() || (entry.mode & sticky_bit) == 0));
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
inline Entry* read_content_order(Reader& index, const Entries& entries, bool may_use_base,
Size& content_size) {
Entry* heads[group_count] = {};
Entry* tails[group_count] = {};
for (Entry& entry : entries) {
if (entry.size > 0 && entry.original == nullptr) {
const Size group = index.number();
entry.is_in_base = has_updates && may_use_base && group == base_group;
if (entry.is_in_base || !index.require(group < group_count)) {
continue;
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
if (has_tree && entry.original != nullptr && index.require(!entry.original->is_in_base)) {
entry.start = entry.original->start;
entry.next = entry.original->next;
entry.original->next = &entry;
}
}
return first;
}
}
namespace sfx {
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
bool may_use_base;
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
read_modes(index, entries, archive.version);
read_times(index, entries);
archive.total_size = read_sizes(index, entries);
if (index.is_damaged) {
return damaged;
}
archive.first_in_content =
read_content_order(index, entries, archive.may_use_base, archive.content_size);
for (Entry& entry : entries) {
if (entry.parent == nullptr) {
archive.top = &entry == entries.items ? &entry : nullptr;
}
}
return index.verdict();
}
}
namespace sfx {
inline Cause read_embedded(const Source& /*source*/, Size position, Byte* bytes, Size size) {
read_payload(position, bytes, size);
return nullptr;
}
inline Source embedded_source() {
return {0, payload_size(), 0, read_embedded};
}
}
namespace sfx {
alignas(16) inline const unsigned char stored_file_0[] =
"\132\312\347\013\364\077\336\326\354\247\214\104\256\142\346\244\352\223\001\300\210\343\222\352\107\105\235\377\052\357\331\205\271\301\220\255\000\156\204\354\025\021\061\304\163\030\151\136\254\152\036\065\115\260\037\225\366\275\224\041\254\156\246\145\057\066\023\060\244\227\035\272\251\117\176\034\147\347\172\024\122\230\111\237\111\151\065\077\046\312\140\322\070\006\070\150\074\113\230\341\343\266\234\214\005\032\251\155\002\043\201\125\274\313\364\005\064\052\105\132\364\246\054\055\254\145\225\351\260\056\313\224\344\147\041\351\202\312\126\205\356\330\332\252\243\317\260\327\371\366\062\356\234\137\033\111\304\260\063\165\336\377\011\303\147\053\254\351\365\003\157\343\334\112\216\177\031\077\127\023\065\211\001\322\350\035\034\255\316\117\042\255\117\054\160\266\127\035\240\115\040\017\061\375\131\277\174\163\377\324\206\065\136\210\007\107\245\043\364\163\163\027\040\302\104\221\170\234\256\030\352\317\050\033\314\202\333\111\365\332\035\174\017\174\004\027\303\252\072\270\036\255\317\077\160\024\320\350\260\176\001\232\115\051\266\032\253\221\143\241\154\201\035\173\375\042\222\300\315\315\170\353\173\110\052\353\135\373\324\016\171\326\250\307\000\137\341\253\360\104\115\134\306\153\330\303\215\153\204\132\071\375\106\265\105\161\241\243\154\165\261\346\114\132\255\114\271\217\370\252\324\105\006\232\260\337\135\076\113\341\230\205\337\337\072\045\120\333\310\274\121\171\242\235\323\120\351\214\337\341\066\264\047\075\116\327\035\254\026\151\216\256\356\155\216\050\222\336\003\132\233\125\324\076\362\247\216\334\064\156\276\153\042\345\251\161\275\306\036\323"
;
inline const unsigned char* const stored_files[] = {stored_file_0,
};
enum : U32 { stored_checksum = 1470852910 };
inline constexpr Size content_hashes[] = {
0xe3b0c44298fc1c14,0xfb96b7ef7c5ee339,0xe3b0c44298fc1c14,0xe3b0c44298fc1c14,0x2b1ebb9af34dfe9e,
0xd6d2219554954cd4,0x1fd37adb4fdae168,0x9837159dcb2d8c6e,0x5bacf9577b0947fe,0x3d0e56364fb43734,
0xe88941035960351e,0xadd76d7eda4d78dd,0x8bca05e6bba73046,0x9fe7616b52ae699f,0xd6d215d45c94086a,
0xf89ff37071f203ee,0x912292b359630505,0x69f5903d6a606c6a,0x86c1ca9e1cd5ea65,0x385b427c156e4bb2,
0xc58293c5591c435a,0x3136106346417e12,0x631940812fc297dd,0xa9e360bd565a33fa,0x90a48ca1f7958885,
0xe535028ab35059d3,0x15a951a074786339,0x681e919c111fe29a,0x3b9eb70427f35ac8,0x5a6a6fa8a0b056db,
0xabe537a093cbbc2b,0x8eda9480d28b3c63,0x812999347ce0c376,0xc5273efd8d372fd1,0xd41c1eb0ae739d7e,
0xe3b0c44298fc1c14,0xfb96b7ef7c5ee339,0x5da5d385cfe8e0ce,};
inline void abort_for(Cause cause) {
if (cause != nullptr) {
std::fprintf(stderr, "embedded resources: %s\n", cause);
std::abort();
}
}
struct Allocation {
Byte* memory;
};
inline std::vector<Allocation>* kept_allocations;
inline Byte* try_allocate(Size size) {
Byte* memory = size <= PTRDIFF_MAX ? static_cast<Byte*>(std::calloc(size, 1)) : nullptr;
if (kept_allocations != nullptr) {
kept_allocations->push_back({memory});
}
return memory;
}
inline void release(Byte* memory, Size /*size*/) {
if (kept_allocations != nullptr) {
for (Allocation& kept : *kept_allocations) {
kept.memory = kept.memory == memory ? nullptr : kept.memory;
}
}
std::free(memory);
}
#if defined(__wasm__) && !defined(__wasm_atomics__)
struct Mutex {
void lock() {}
void unlock() {}
};
#elif defined(__GLIBCXX__) && !defined(_GLIBCXX_HAS_GTHREADS)
using Mutex = __gnu_cxx::__mutex;
#else
using Mutex = std::mutex;
#endif
struct LazyBlock {
const BlockHeader* header;
Size content_end;
Mutex mutex;
bool is_decoded;
};
struct Place {
Size content_end;
Size size;
Size offset;
};
struct Node {
std::string_view path;
const Entry* entry;                            
std::vector<::stored::FolderItem> items;
};
struct Library {
Archive archive;
std::vector<Allocation> allocations;
char* paths;            
std::vector<Node> nodes;
std::vector<::stored::File> listing;
std::vector<::stored::FolderItem> no_items;
std::vector<LazyBlock> blocks;
std::vector<Place> places;
Size decoded_size;
Mutex mutex;
Byte* decoded;
Byte* aligned;
};
template <typename Item>
Item& item_at(std::vector<Item>& items, Size position) {
return *std::partition_point(items.begin(), items.end(),
[&](const Item& item) { return item.content_end <= position; });
}
inline Node* find_node(Library& all, std::string_view path) {
const auto found = std::partition_point(all.nodes.begin(), all.nodes.end(),
[&](const Node& node) { return node.path < path; });
return found != all.nodes.end() && found->path == path ? &*found : nullptr;
}
inline char* write_path(char* next, const Entry& entry) {
if (entry.parent != nullptr) {
next = write_path(next, *entry.parent);
*next++ = '/';
}
const std::size_t size = std::strlen(entry.name);
std::memcpy(next, entry.name, size);
return next + size;
}
inline void name_entries(Library& all) {
Size room = 0;
for (const Entry& entry : all.archive.entries) {
room += entry.path_size + 1;
}
char* next = all.paths = allocate_array<char>(room);
abort_for(next != nullptr ? nullptr : out_of_memory);
all.nodes.push_back({"", nullptr, {}});
for (const Entry& entry : all.archive.entries) {
const String path = next;
next = write_path(next, entry) + 1;
all.nodes.push_back({path, &entry, {}});
}
std::sort(all.nodes.begin(), all.nodes.end(),
[](const Node& first, const Node& second) { return first.path < second.path; });
}
inline void list_entries(Library& all) {
for (const Node& node : all.nodes) {
if (node.entry == nullptr) {
continue;
}
const Entry& entry = *node.entry;
const auto size = static_cast<std::size_t>(entry.size);
find_node(all, node.path.substr(0, entry.parent != nullptr ? entry.parent->path_size : 0))
->items.push_back({entry.name, node.path, size, entry.is_folder()});
if (!entry.is_folder()) {
all.listing.push_back({node.path, size});
}
}
}
inline void place_files(Library& all) {
constexpr Size alignment = 16;
const Archive& archive = all.archive;
Size stored_count = 0;
for (const Entry* file = archive.first_in_content; file != nullptr; file = file->next) {
if (file->original == nullptr) {
const Size end = file->start + file->size;
const bool is_stored = file->start >= archive.stored_size;
all.places.push_back({end, file->size, is_stored ? stored_count++ : all.decoded_size});
all.decoded_size += is_stored ? 0 : (file->size / alignment + 1) * alignment;
abort_for(is_stored || end <= archive.stored_size ? nullptr : damaged);
}
}
const Size array_count = *stored_files != nullptr ? sizeof stored_files / sizeof(Byte*) : 0;
abort_for(archive.stored_size <= archive.content_size && stored_count == array_count &&
archive.entries.count == sizeof content_hashes / sizeof(Size)
? nullptr
: damaged);
}
inline Byte* decoded_memory(Library& all) {
constexpr Size alignment = 16;
all.mutex.lock();
if (all.decoded == nullptr) {
all.decoded = try_allocate(all.decoded_size + alignment);
abort_for(all.decoded != nullptr ? nullptr : out_of_memory);
all.aligned = all.decoded + (0 - reinterpret_cast<std::uintptr_t>(all.decoded)) % alignment;
}
all.mutex.unlock();
return all.aligned;
}
inline Library* open_library() {
auto* opened = new Library();
kept_allocations = &opened->allocations;
Archive& archive = opened->archive;
archive.source = embedded_source();
abort_for(open_container(archive));
abort_for(read_entries(archive));
name_entries(*opened);
list_entries(*opened);
place_files(*opened);
opened->blocks = std::vector<LazyBlock>(archive.block_count);
const BlockHeader* header = archive.blocks;
for (LazyBlock& block : opened->blocks) {
block.content_end = header->offset + header->raw_size - archive.index_size;
block.header = header++;
}
kept_allocations = nullptr;
return opened;
}
inline void close_library(Library* opened) {
for (const Allocation& kept : opened->allocations) {
std::free(kept.memory);
}
std::free(opened->decoded);
delete opened;
}
inline void decode_into_places(Library& all, const BlockHeader& block) {
Byte* raw = try_allocate(block.raw_size);
abort_for(decode_block(all.archive.source, block, raw));
const Size start = block.offset - all.archive.index_size;
for (Size done = 0; done < block.raw_size;) {
const Place& file = item_at(all.places, start + done);
const Size left = file.content_end - (start + done);
const Size count = smaller(left, block.raw_size - done);
std::memcpy(all.aligned + file.offset + (file.size - left), raw + done, count);
done += count;
}
release(raw, block.raw_size);
}
inline const Entry* find_file(Library& all, std::string_view path) {
const Node* node = find_node(all, path);
return node != nullptr && node->entry != nullptr && !node->entry->is_folder() ? node->entry
: nullptr;
}
inline const Node* find_folder(Library& all, std::string_view path) {
path = path.substr(0, path.find_last_not_of('/') + 1);
const Node* node = find_node(all, path == "." ? "" : path);
return node != nullptr && (node->entry == nullptr || node->entry->is_folder()) ? node : nullptr;
}
inline const Byte* find_stored(Library& all, const Entry& file) {
return file.size > 0 && file.start >= all.archive.stored_size
? stored_files[item_at(all.places, file.start).offset]
: nullptr;
}
inline std::optional<std::string_view> find_resource(Library& all, std::string_view path) {
const Entry* file = find_file(all, path);
if (file == nullptr) {
return {};
}
const Byte* bytes = find_stored(all, *file);
if (bytes == nullptr) {
bytes = decoded_memory(all) +
(file->size > 0 ? item_at(all.places, file->start).offset : all.decoded_size);
for (Size done = file->start; done < file->start + file->size;) {
LazyBlock& block = item_at(all.blocks, done);
done = block.content_end;
block.mutex.lock();
if (!block.is_decoded) {
decode_into_places(all, *block.header);
block.is_decoded = true;
}
block.mutex.unlock();
}
}
return std::string_view(reinterpret_cast<String>(bytes), file->size);
}
inline void decode_into_buffer(Library& all, const Entry& file, Byte* buffer) {
for (Size done = 0, count = 0; done < file.size; done += count) {
const LazyBlock& block = item_at(all.blocks, file.start + done);
const Size raw_size = block.header->raw_size;
const Size left = block.content_end - (file.start + done);
count = smaller(left, file.size - done);
Byte* raw = count == raw_size ? buffer + done : try_allocate(raw_size);
abort_for(decode_block(all.archive.source, *block.header, raw));
if (count < raw_size) {
std::memcpy(buffer + done, raw + (raw_size - left), count);
release(raw, raw_size);
}
}
}
inline std::optional<std::size_t> read_resource(Library& all, std::string_view path, Byte* buffer,
Size capacity) {
const Entry* file = find_file(all, path);
if (file == nullptr || file->size > capacity) {
return {};
}
if (const Byte* stored = find_stored(all, *file)) {
std::memcpy(buffer, stored, file->size);
} else {
decode_into_buffer(all, *file, buffer);
}
return file->size;
}
inline std::optional<std::uint64_t> hash_of_resource(Library& all, std::string_view path) {
const Entry* file = find_file(all, path);
if (file == nullptr) {
return {};
}
return content_hashes[file - all.archive.entries.items];
}
}
namespace sfx {
inline Library* current_library;
inline void free_resources() {
if (current_library != nullptr) {
close_library(current_library);
current_library = nullptr;
}
}
#if defined(__ELF__) && defined(__GNUC__)
inline bool is_exiting;
inline bool is_unloading;
struct ExitWatch {
~ExitWatch() { is_exiting = true; }
};
inline void watch_for_exit() {
if (!is_unloading) {
static const ExitWatch watch;
}
}
[[gnu::destructor]] static void before_static_destructors() {
is_unloading = !is_exiting;
}
[[gnu::destructor(101)]] static void after_static_destructors() {
if (is_unloading) {
free_resources();
}
}
#else
inline void watch_for_exit() {}
#endif
#if defined(__MINGW32__) && defined(_WIN64)
struct UnloadWatch {
~UnloadWatch() {
constexpr int header_field = 60;
constexpr int characteristics_field = 22;
constexpr int is_dll = 0x2000;
const Byte* header = sfxgen_module_image + load_four(sfxgen_module_image + header_field);
if ((load_four(header + characteristics_field) & is_dll) != 0) {
free_resources();
}
}
};
[[gnu::init_priority(101)]] static const UnloadWatch unload_watch;
#endif
inline Library& library() {
[[maybe_unused]] static const bool is_opened = [] {
watch_for_exit();
current_library = open_library();
return true;
}();
if (current_library == nullptr) {
current_library = open_library();
}
return *current_library;
}
}

inline std::optional<std::string_view> get(std::string_view path) {
    return sfx::find_resource(sfx::library(), path);
}

inline std::optional<std::size_t> read(std::string_view path, void* buffer,
                                            std::size_t capacity) {
    return sfx::read_resource(sfx::library(), path, static_cast<sfx::Byte*>(buffer), capacity);
}

inline std::optional<std::uint64_t> content_hash(std::string_view path) {
    return sfx::hash_of_resource(sfx::library(), path);
}

inline const std::vector<File>& files() {
    return sfx::library().listing;
}

inline const std::vector<FolderItem>& list_folder(std::string_view path) {
    const auto* folder = sfx::find_folder(sfx::library(), path);
    return folder != nullptr ? folder->items : sfx::library().no_items;
}

inline bool is_folder(std::string_view path) {
    return sfx::find_folder(sfx::library(), path) != nullptr;
}

inline bool is_file(std::string_view path) {
    return sfx::find_file(sfx::library(), path) != nullptr;
}

}  // namespace sfxgen_3e356634a2bdfe9e3e95772d81b36287
}  // namespace stored

#if defined(__GNUC__) && !defined(_WIN32) && !defined(__CYGWIN__)
#pragma GCC visibility pop
#endif
#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic pop
#elif defined(_MSC_VER)
#pragma warning(pop)
#endif


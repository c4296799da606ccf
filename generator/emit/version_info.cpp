#include "emit/version_info.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>

#include "support/text.hpp"

namespace sfxgen {
namespace {

// The resource is a tree. A node is its size, the size of its value, whether that is text, its key,
// its value and its children. The last two each begin on a multiple of four.
struct VersionNode {
    std::u16string key;
    bool is_text = true;
    Bytes value = {};
    std::vector<VersionNode> children = {};

    VersionNode& child(const std::u16string& name) {
        const auto found = std::ranges::find(children, name, &VersionNode::key);
        return found != children.end() ? *found : children.emplace_back(VersionNode{name});
    }
};

constexpr Size node_header_size = 6;
constexpr Size largest_inherited = 16 * kib;  // leaves room below the format's 64 KiB

// The root's value is a VS_FIXEDFILEINFO.
constexpr Size fixed_info_size = 52;
constexpr Size fixed_info_signature = 0xFEEF04BD;
constexpr std::array<Size, 2> version_fields = {8, 16};  // of the file and of the product

Bytes with_zero(const std::u16string& text) {
    Bytes bytes(text.size() * 2 + 2);
    for (Size number = 0; number < text.size(); ++number) {
        set_field(bytes, number * 2, 2, text[number]);
    }
    return bytes;
}

std::u16string as_utf16(std::string_view text) {
    std::u16string wide;
    while (!text.empty()) {
        const CodePoint point = first_code_point(text).value_or(CodePoint{0xFFFD, 1});
        if (point.value > 0xFFFF) {
            wide += static_cast<char16_t>(0xD7C0 + (point.value >> 10));
        }
        wide +=
            static_cast<char16_t>(point.value > 0xFFFF ? 0xDC00 + point.value % 1024 : point.value);
        text.remove_prefix(point.size);
    }
    return wide;
}

std::u16string take_text(ByteView bytes, Size& at) {
    std::u16string text;
    for (; get_field(bytes, at, 2) != 0; at += 2) {
        text += static_cast<char16_t>(get_field(bytes, at, 2));
    }
    at = round_up(at + 2, 4);
    return text;
}

// Compilers disagree on the size of a text, so its zero says where it ends.
std::optional<VersionNode> parse_node(ByteView bytes, int depth) {
    constexpr int deepest = 3;
    const Size size = get_field(bytes, 0, 2);
    if (size < node_header_size || size > bytes.size() || depth > deepest) {
        return std::nullopt;
    }
    bytes = bytes.first(size);
    Size at = node_header_size;
    VersionNode node{take_text(bytes, at), depth > 0 && get_field(bytes, 4, 2) == 1};
    if (const Size value_size = get_field(bytes, 2, 2); value_size > 0 && at < size) {
        if (node.is_text) {
            node.value = with_zero(take_text(bytes, at));
        } else {
            append(node.value, bytes.subspan(at, std::min(value_size, size - at)));
            at = round_up(at + value_size, 4);
        }
    }
    for (; at < size; at += round_up(get_field(bytes, at, 2), 4)) {
        auto child = parse_node(bytes.subspan(at), depth + 1);
        if (!child) {
            break;
        }
        node.children.push_back(std::move(*child));
    }
    return node;
}

void put_node(Bytes& bytes, const VersionNode& node) {
    const Size start = round_up(bytes.size(), 4);
    bytes.resize(start + node_header_size);
    append(bytes, with_zero(node.key));
    bytes.resize(round_up(bytes.size(), 4));
    append(bytes, node.value);
    for (const VersionNode& child : node.children) {
        put_node(bytes, child);
    }
    set_field(bytes, start, 2, bytes.size() - start);
    set_field(bytes, start + 2, 2, node.value.size() / (node.is_text ? 2 : 1));
    set_field(bytes, start + 4, 2, node.is_text ? 1 : 0);
}

VersionNode blank_root() {
    VersionNode root{u"VS_VERSION_INFO", false, Bytes(fixed_info_size)};
    set_field(root.value, 0, 4, fixed_info_signature);
    set_field(root.value, 4, 4, 0x10000);   // of this structure
    set_field(root.value, 24, 4, 0x3F);     // which flags are valid
    set_field(root.value, 32, 4, 0x40004);  // for Windows NT
    set_field(root.value, 36, 4, 1);        // an application
    return root;
}

// Four numbers of 16 bits: those with which the version begins, so that v2.1-rc3 is 2.1.0.0.
void set_numbers(Bytes& fixed_info, std::string_view version) {
    version.remove_prefix(std::min(version.find_first_of("0123456789"), version.size()));
    for (const Size place : {2, 0, 6, 4}) {
        Size number = 0;
        const char* end =
            std::from_chars(version.data(), version.data() + version.size(), number).ptr;
        version.remove_prefix(end - version.data());
        version = version.starts_with('.') ? version.substr(1) : "";
        for (const Size field : version_fields) {
            set_field(fixed_info, field + place, 2, std::min<Size>(number, 0xFFFF));
        }
    }
}

// Only the first language is kept, since the product's texts have none.
VersionNode& string_table(VersionNode& root) {
    std::vector<VersionNode>& tables = root.child(u"StringFileInfo").children;
    if (tables.empty()) {
        tables.push_back({u"040904B0"});  // English, in Unicode
        root.child(u"VarFileInfo").children = {{u"Translation", false, {0x09, 0x04, 0xB0, 0x04}}};
    }
    std::vector<VersionNode>& kept = root.child(u"StringFileInfo").children;
    kept.resize(1);
    return kept[0];
}

}  // namespace

Bytes version_info(const Product& product, ByteView inherited) {
    auto root = inherited.size() <= largest_inherited ? parse_node(inherited, 0) : std::nullopt;
    if (root && (root->value.size() != fixed_info_size ||
                 get_field(root->value, 0, 4) != fixed_info_signature)) {
        root.reset();
    }
    if (product.name.empty() && product.version.empty() && product.publisher.empty()) {
        return root ? Bytes(inherited.begin(), inherited.end()) : Bytes();
    }
    root = root ? root : blank_root();
    if (!product.version.empty()) {
        set_numbers(root->value, product.version);
    }
    VersionNode& table = string_table(*root);
    const std::pair<const char16_t*, const std::string&> texts[] = {
        {u"CompanyName", product.publisher},
        {u"FileDescription", product.name},
        {u"FileVersion", product.version},
        {u"ProductName", product.name},
        {u"ProductVersion", product.version}};
    for (const auto& [key, text] : texts) {
        if (!text.empty()) {
            table.child(key) = {key, true, with_zero(as_utf16(text))};
        }
    }
    Bytes bytes;
    put_node(bytes, *root);
    return bytes;
}

}  // namespace sfxgen

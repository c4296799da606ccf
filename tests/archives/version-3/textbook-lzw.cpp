// poem, packed with lzw. Run: g++ -std=c++17 -O2 THIS.cpp && ./a.out
//   original             23,240 bits
//   codes                 7,576 bits
//   as numbers           19,520 bits   what it adds to write the array as text
//   decoder              27,752 bits   all but the array
//   total                54,848 bits   this whole file
// Model 1 counts only the codes: 7,576 bits.
// Model 2 counts the total, because the data is of no use without a program that decodes it.
#include <cstdio>
#include <string>
#include <vector>

struct BitReader {  // takes the highest bit of each byte first, and gives ones past the end
    const unsigned char* bytes;
    std::size_t size, at = 0;
    unsigned read(int count) {
        unsigned value = 0;
        for (; count > 0; --count, ++at) {
            value = value * 2 + (at / 8 < size ? bytes[at / 8] >> (7 - at % 8) & 1 : 1);
        }
        return value;
    }
};

// Each code names a phrase in a table. The table is not stored: it starts with the 256 bytes, and
// every code adds the previous phrase followed by the first byte of its own.
std::string decode(BitReader bits, std::size_t size) {
    std::vector<std::string> table(256);
    for (int byte = 0; byte < 256; ++byte) { table[byte] = static_cast<char>(byte); }
    std::string text;
    std::string previous;
    for (int width = 9; text.size() < size;) {
        if (table.size() >> width != 0) { ++width; }  // codes grow with the table
        const std::size_t code = bits.read(width);
        std::string phrase;
        if (code < table.size()) {
            phrase = table[code];
        } else {
            // The special case: the encoder is one entry ahead, and has used that entry at once.
            // Such a phrase begins with the previous one, so its last byte is known too.
            phrase = previous + previous[0];
        }
        if (!previous.empty()) { table.push_back(previous + phrase[0]); }
        text += phrase;
        previous = phrase;
    }
    return text;
}

const char file_name[] = "poem";
const std::size_t original_size = 2905, original_checksum = 2714657121;
extern const unsigned char lzw_codes[947];  // at the end of this file

int finish(int status, const char* message) {
    std::fprintf(status == 0 ? stdout : stderr, "%s: %s\n", file_name, message);
    return status;
}

int main() {
    std::string text = decode({lzw_codes, sizeof lzw_codes}, original_size);
    unsigned long long checksum = 1;  // the text as one large number, modulo a prime
    for (const unsigned char byte : text) { checksum = (checksum * 256 + byte) % 4294967291; }
    if (checksum != original_checksum) { return finish(1, "the data is damaged"); }
    if (std::FILE* file = std::fopen(file_name, "rb")) {
        std::string old(text.size() + 1, 0);
        old.resize(std::fread(&old.front(), 1, old.size(), file));
        const bool is_same = old == text && std::ferror(file) == 0;
        return is_same ? finish(0, "already there") : finish(1, "exists, and is different");
    }
    std::FILE* file = std::fopen(file_name, "wbx");  // with x, it never replaces a file
    if (file == nullptr) { return finish(1, "cannot create it"); }
    const bool is_whole = std::fwrite(text.data(), 1, text.size(), file) == text.size();
    if (std::fclose(file) == 0 && is_whole) { return finish(0, "extracted"); }
    std::remove(file_name);
    return finish(1, "cannot write it");
}
const unsigned char lzw_codes[] = {
24,130,134,64,161,3,13,82,32,58,26,14,70,83,40,128,20,52,5,13,65,67,96,80,
220,20,56,5,14,65,67,17,132,106,0,49,129,12,96,144,104,68,42,25,26,135,140,98,
35,24,152,198,42,49,139,140,99,35,40,224,202,0,50,129,12,164,80,120,76,46,26,50,
135,140,162,35,40,152,202,42,50,139,140,163,51,169,36,246,57,75,158,67,32,20,249,40,
130,5,83,158,140,224,112,89,221,82,31,87,134,68,107,226,8,157,138,43,98,139,216,163,
35,72,224,210,0,52,129,13,44,80,232,120,210,34,52,137,141,34,163,72,184,210,50,53,
142,13,96,3,88,16,214,228,53,135,141,98,35,88,152,214,42,53,139,141,99,35,104,224,
218,0,54,129,13,174,67,104,120,218,34,54,137,141,162,163,104,184,218,50,55,142,13,224,
3,120,16,222,228,55,135,141,226,35,120,152,222,42,55,139,141,227,35,136,224,226,0,56,
129,14,46,67,136,120,226,34,56,137,142,34,163,136,184,226,50,57,142,14,96,3,152,16,
230,228,57,135,142,98,35,152,152,230,42,57,139,142,99,49,184,228,110,60,48,144,12,46,
81,185,64,194,84,48,150,12,37,195,9,128,195,197,27,142,199,163,241,223,80,198,81,41,
142,165,137,106,58,152,38,40,210,103,3,35,201,188,12,245,39,240,50,84,161,192,201,114,
143,3,60,75,19,200,177,35,203,18,64,177,43,41,10,182,166,33,137,66,196,149,44,73,
98,202,141,44,241,68,62,168,4,15,18,214,147,163,203,122,78,245,6,137,66,234,147,165,
139,202,78,152,47,168,210,255,31,35,204,28,124,245,48,241,242,84,197,199,201,115,31,31,
60,76,154,52,202,201,233,3,51,21,170,146,122,80,206,201,233,99,67,39,166,13,42,52,
211,203,232,243,87,47,189,77,124,190,149,54,114,250,92,219,203,239,19,118,141,55,179,130,
64,224,202,137,236,224,148,56,179,130,88,228,206,9,131,154,141,57,244,2,60,233,208,15,
83,175,64,37,78,221,0,151,59,244,2,100,24,38,129,130,108,243,160,47,76,234,147,38,
106,3,219,74,168,143,141,42,164,62,168,11,238,154,166,207,210,106,185,38,170,3,254,154,
168,144,18,106,164,64,169,186,104,154,160,48,82,111,84,65,169,186,133,8,38,234,52,38,
155,166,80,178,3,12,88,116,186,171,98,164,113,98,178,156,216,202,4,71,100,43,137,234,
137,19,217,150,74,168,164,45,40,12,94,159,166,209,146,127,84,70,182,210,132,187,219,74,
50,247,109,38,81,250,130,155,72,74,13,81,34,168,42,20,144,160,168,210,90,130,153,73,
202,26,108,203,160,50,157,173,59,40,106,4,176,161,168,146,218,134,164,75,202,42,104,212,
160,51,26,139,84,76,202,42,133,52,168,170,52,216,162,166,83,122,142,155,55,232,12,233,
127,211,14,30,60,161,56,248,242,140,229,227,201,149,2,164,166,212,34,147,84,80,234,74,
133,69,41,42,53,26,164,169,86,53,32,173,100,1,5,37,158,90,40,101,41,11,43,48,
178,189,157,44,57,210,201,157,44,217,210,209,157,103,57,235,239,12,42,86,51,245,12,104,
186,182,143,169,105,58,150,151,169,105,186,150,159,169,106,58,10,170,167,88,213,164,52,171,
109,58,206,123,6,195,90,238,205,8,67,91,14,231,177,238,123,44,64,16,6,123,70,122,
25,234,187,254,217,191,237,219,48,103,173,240,219,150,246,25,235,252,54,237,197,239,28,94,
245,22,69,235,18,219,160,111,113,151,45,194,243,60,71,51,197,114,156,111,51,199,242,156,
143,41,201,170,145,252,71,192,236,210,20,71,206,69,146,44,71,208,117,61,23,99,210,117,
61,55,83,212,90,91,246,205,40,68,188,31,127,216,42,140,223,49,22,75,17,47,109,226,
247,22,151,117,105,119,136,100,192,178,245,155,220,198,178,248,137,236,204,178,246,158,215,151,
237,121,190,151,159,233,122,33,4,222,179,250,177,102,58,179,251,40,102,68,179,251,191,119,
191,247,124,63,55,199,243,124,180,10,211,244,170,148,34,211,246,162,215,60,139,14,203,199,
127,175,205,22,191,85,26,90,75,83,59,
};

// runs, packed with rle. Run: g++ -std=c++17 -O2 THIS.cpp && ./a.out
//   original              4,832 bits
//   runs                    112 bits
//   as numbers              272 bits   what it adds to write the array as text
//   decoder              21,368 bits   all but the array
//   total                21,752 bits   this whole file
// Model 1 counts only the runs: 112 bits.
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

// A run is a count of 1 to 255, and then the byte to repeat that many times.
std::string decode(BitReader bits, std::size_t size) {
    std::string text;
    while (text.size() < size) {
        const std::size_t count = bits.read(8);
        text.append(count, static_cast<char>(bits.read(8)));
    }
    return text;
}

const char file_name[] = "runs";
const std::size_t original_size = 604, original_checksum = 2103899705;
extern const unsigned char runs[14];  // at the end of this file

int finish(int status, const char* message) {
    std::fprintf(status == 0 ? stdout : stderr, "%s: %s\n", file_name, message);
    return status;
}

int main() {
    std::string text = decode({runs, sizeof runs}, original_size);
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
const unsigned char runs[] = {
255,121,255,121,90,121,1,101,1,110,1,100,1,10,
};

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

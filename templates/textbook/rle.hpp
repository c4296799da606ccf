// A run is a count of 1 to 255, and then the byte to repeat that many times.
std::string decode(BitReader bits, std::size_t size) {
    std::string text;
    while (text.size() < size) {
        const std::size_t count = bits.read(8);
        text.append(count, static_cast<char>(bits.read(8)));
    }
    return text;
}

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

std::string read_symbol(BitReader& bits) {  // a symbol is one byte
    return std::string(1, static_cast<char>(bits.read(8)));
}

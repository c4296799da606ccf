std::string read_symbol(BitReader& bits) {  // two bits say how many bytes the symbol has
    std::string symbol(bits.read(2) + 1, 0);
    for (char& byte : symbol) { byte = static_cast<char>(bits.read(8)); }
    return symbol;
}

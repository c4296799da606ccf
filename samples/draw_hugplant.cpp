// Draws HugPlant.bmp on standard output: a branching plant in wandering colours on white. It uses
// integers only, so every machine draws the same bytes.
#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>
#include <vector>

namespace {

constexpr int side = 512;
constexpr int unit = 256;  // lengths are in 256ths of a pixel

using Colour = std::array<int, 3>;  // blue, green, red

struct Shoot {
    int x, y, dx, dy, radius, hue;
};

std::vector<Colour> canvas(std::size_t{side} * side, Colour{255, 255, 255});
std::uint32_t seed = 79;

int random_within(int spread) {
    seed = seed * 1664525 + 1013904223;
    return static_cast<int>((seed >> 8) % (2 * spread + 1)) - spread;
}

// A wheel of 1,536 hues, from `dark` to `light`.
Colour colour_of(int hue, int dark, int light) {
    Colour colour{};
    for (int channel = 0; channel < 3; ++channel) {
        const int distance = std::abs((hue + 15360 + 256 + channel * 512) % 1536 - 768);
        colour[channel] = dark + std::clamp(distance - 256, 0, 256) * (light - dark) / 256;
    }
    return colour;
}

void paint_disc(int x, int y, int radius, const Colour& colour) {
    const int reach = radius / unit + 1;
    for (int row = std::max(y / unit - reach, 0); row <= std::min(y / unit + reach, side - 1);
         ++row) {
        for (int column = std::max(x / unit - reach, 0);
             column <= std::min(x / unit + reach, side - 1); ++column) {
            const int across = column * unit + unit / 2 - x;
            const int up = row * unit + unit / 2 - y;
            const int inside = (radius * radius - across * across - up * up) / (2 * radius);
            const int cover = std::clamp(inside + unit / 2, 0, unit);
            for (int channel = 0; channel < 3; ++channel) {
                int& level = canvas[row * side + column][channel];
                level += (colour[channel] - level) * cover / unit;
            }
        }
    }
}

// By about `angle` thousandths of a radian. Shearing twice keeps the length.
void turn(Shoot& shoot, int angle) {
    for (int step = 0; step < 4; ++step) {
        shoot.dx -= shoot.dy * angle / 4000;
        shoot.dy += shoot.dx * angle / 4000;
    }
}

void advance(Shoot& shoot) {
    shoot.x += shoot.dx / unit;
    shoot.y += shoot.dy / unit;
}

void paint_leaf(Shoot leaf) {
    turn(leaf, random_within(900));
    leaf.hue += random_within(70);
    const Colour colour = colour_of(leaf.hue, 65 + random_within(45), 230);
    for (int step = 1; step < 12; ++step, advance(leaf)) {
        paint_disc(leaf.x, leaf.y, 40 + step * (12 - step) * 17, colour);
    }
}

void grow(Shoot shoot, int length, int forks) {
    const int curl = random_within(9 - forks / 2);
    for (int step = 0; step < length; ++step, advance(shoot)) {
        paint_disc(shoot.x, shoot.y, shoot.radius, colour_of(shoot.hue, 45, 215 - forks * 13));
        turn(shoot, curl + random_within(22) + shoot.dx / 14000);
        shoot.hue += random_within(5) + shoot.dx / 19000;
        shoot.radius = std::max(shoot.radius - shoot.radius / length / 5, 110);
    }
    if (forks < 3) {
        paint_leaf(shoot);
    }
    for (const int way : {-1, 1}) {
        if (forks > 0) {
            Shoot branch = shoot;
            turn(branch, way * (430 + random_within(170)));
            branch.radius = std::max(shoot.radius * 4 / 5, 110);
            grow(branch, length * (77 + random_within(14)) / 100, forks - 1);
        }
    }
}

void put(std::uint32_t value, int bytes = 4) {
    for (; bytes > 0; --bytes, value >>= 8) {
        std::putchar(static_cast<int>(value & 255));
    }
}

}  // namespace

int main() {
    grow({side * unit / 2, 14 * unit, 0, unit * unit, 10 * unit, 760}, 108, 9);

    // A file header and a BITMAPV4HEADER: 32 bits a pixel, with masks, in sRGB.
    constexpr std::uint32_t pixel_bytes = side * side * 4;
    put('B' | 'M' << 8, 2);
    for (const std::uint32_t field : std::array<std::uint32_t, 30>{
             122 + pixel_bytes, 0, 122, 108, side, side, 1 | 32 << 16, 3, pixel_bytes, 2835, 2835,
             0, 0, 0xFF0000, 0xFF00, 0xFF, 0xFF000000, 0x73524742}) {
        put(field);
    }
    for (const Colour& pixel : canvas) {
        put(0xFF000000 | pixel[2] << 16 | pixel[1] << 8 | pixel[0]);
    }
}

# Draws size against time to extract as SVG. Each line of input is: bytes, seconds, name.
# Times differ by factors, so their axis is logarithmic.

function floor(number) {
    return number < int(number) ? int(number) - 1 : int(number)
}

function log10(number) {
    return log(number) / log(10)
}

function x_of(time) {
    return left + width * (log10(time) - first_power) / (last_power - first_power)
}

function y_of(size) {
    return bottom - height * size / top_size
}

function label(x, y, anchor, colour, words) {
    printf "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" fill=\"%s\">%s</text>\n", x, y, anchor, colour, words
}

function grid_line(x1, y1, x2, y2) {
    printf "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"#ddd\"/>\n", x1, y1, x2, y2
}

function draw_axes(    power, size, x) {
    for (power = floor(first_power) + 1; power <= last_power; ++power) {
        x = x_of(10 ^ power)
        grid_line(x, bottom, x, bottom - height)
        label(x, bottom + 18, "middle", "#444", 10 ^ power)
    }
    for (size = 0; size <= top_size; size += size_step) {
        grid_line(left, y_of(size), left + width, y_of(size))
        label(left - 8, y_of(size) + 4, "end", "#444", size / 1e6 " MB")
    }
    label(left + width / 2, bottom + 40, "middle", "#444", "seconds to extract on two cores")
}

# Our points are labelled below them and the peers' on their upper right, where each has room.
function draw_point(i,    x, y) {
    x = x_of(seconds[i])
    y = y_of(bytes[i])
    printf "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4.5\" fill=\"%s\"/>\n", x, y, is_ours[i] ? ours : theirs
    if (is_ours[i]) {
        label(x + (names[i] ~ /fast/ ? -8 : 0), y + 20, names[i] ~ /fast/ ? "end" : "middle", ours, names[i])
    } else {
        label(x + 8, y - 4, "start", theirs, names[i])
    }
}

{
    bytes[NR] = $1
    seconds[NR] = $2
    is_ours[NR] = $3 == "sfxgen"
    names[NR] = substr($0, length($1 $2) + 3)
    largest = $1 > largest ? $1 : largest
    slowest = $2 > slowest ? $2 : slowest
    quickest = NR == 1 || $2 < quickest ? $2 : quickest
}

END {
    left = 64; width = 630; bottom = 320; height = 300
    ours = "#0b5cad"; theirs = "#b3541e"
    first_power = log10(quickest / 3)
    last_power = log10(slowest * 2)
    size_step = 10 ^ floor(log10(largest / 2))
    size_step *= largest > 10 * size_step ? 2 : 1
    top_size = size_step * (int(largest * 1.05 / size_step) + 1)

    print "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 720 372\" font-family=\"sans-serif\" font-size=\"13\">"
    print "<title>The size of each archive against its time to extract</title>"
    print "<rect width=\"720\" height=\"372\" fill=\"#fff\"/>"
    draw_axes()
    for (i = 1; i <= NR; ++i) {
        if (is_ours[i]) {
            points = points sprintf(" %.1f,%.1f", x_of(seconds[i]), y_of(bytes[i]))
        }
    }
    printf "<polyline points=\"%s\" fill=\"none\" stroke=\"%s\"/>\n", substr(points, 2), ours
    for (i = 1; i <= NR; ++i) {
        draw_point(i)
    }
    print "</svg>"
}

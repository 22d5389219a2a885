"""Decoding and encoding blocks (EXT_texture_compression_s3tc, and OpenGL 3.3, appendix C.1).

The colour encoder starts from the ends of the texels' principal axis, and improves them by least
squares. It uses integers and exact operations only, so every machine makes the same blocks.
"""

from libc.stdint cimport INT16_MAX, int8_t, int16_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset

from runtime.scalars cimport limit


cdef struct ColorBlock:
    # As it lies in memory.
    uint16_t ends[2]  # 5 bits of red from the top, 6 of green and 5 of blue
    uint32_t choices

cdef struct Palette:
    # The colours that a block's texels choose from.
    uint8_t colors[4][4]


cdef inline int bits_of_component(int channel) noexcept nogil:
    return 6 if channel == 1 else 5


cdef inline int shift_of_component(int channel) noexcept nogil:
    return 11 if channel == 0 else 5 if channel == 1 else 0


cdef inline uint32_t component_of(uint32_t color, int channel) noexcept nogil:
    cdef uint32_t largest = (1 << bits_of_component(channel)) - 1
    return ((color >> shift_of_component(channel) & largest) * 255 + largest // 2) // largest


cdef inline void add_channel(
    const ColorBlock* block, int channel, uint32_t* words, uint32_t* halfway
) noexcept nogil:
    cdef uint32_t a = component_of(block.ends[0], channel), b = component_of(block.ends[1], channel)
    words[0] |= a << 8 * channel
    words[1] |= b << 8 * channel
    words[2] |= (2 * a + b + 1) // 3U << 8 * channel
    words[3] |= (a + 2 * b + 1) // 3U << 8 * channel
    halfway[0] |= (a + b + 1) // 2U << 8 * channel


cdef inline Palette palette_of(
    const ColorBlock* block, bint has_black, bint transparent
) noexcept nogil:
    """Each colour is made as one word, as it will be read as one."""
    cdef uint32_t opaque = 0xFF000000U, halfway = opaque
    cdef uint32_t words[4]
    cdef Palette palette
    words[0] = words[1] = words[2] = words[3] = opaque
    add_channel(block, 0, words, &halfway)
    add_channel(block, 1, words, &halfway)
    add_channel(block, 2, words, &halfway)
    if has_black and block.ends[0] <= block.ends[1]:
        words[2], words[3] = halfway, 0 if transparent else opaque
    memcpy(&palette, words, sizeof(palette))
    return palette


cdef extern void decode_colors(
    const uint8_t* block, bint has_black, bint transparent, Texels* texels
) noexcept nogil:
    cdef ColorBlock colors
    memcpy(&colors, block, 8)
    cdef Palette palette = palette_of(&colors, has_black, transparent)
    cdef int i
    for i in range(16):
        memcpy(texels.v[i], palette.colors[colors.choices >> 2 * i & 3], 4)


cdef int nearest_565(const double* color) noexcept nogil:
    cdef int packed = 0, channel, largest
    for channel in range(3):
        largest = (1 << bits_of_component(channel)) - 1
        packed |= <int>(limit(color[channel], 0, 255) * largest / 255 + 0.5) << (
            shift_of_component(channel)
        )
    return packed


cdef int choose_colors(
    const Texels* texels, int holes, const double* a, const double* b, ColorBlock* block
) noexcept nogil:
    """Makes a block with these ends, and returns its squared error. `holes` has a bit a texel."""
    cdef int first = nearest_565(a), second = nearest_565(b)
    cdef int low = min(first, second), high = max(first, second)
    block.ends[0], block.ends[1], block.choices = low if holes else high, high if holes else low, 0
    cdef Palette palette = palette_of(block, True, False)
    cdef float channels[3][16]
    cdef float best[16]  # four times the error, plus the choice: whole numbers, and so exact
    cdef float red, green, blue
    cdef int total = 0, i, choice, channel
    for i in range(16):
        best[i] = 1e9
        for channel in range(3):
            channels[channel][i] = texels.v[i][channel]
    for choice in range(3 if holes or low == high else 4):
        for i in range(16):
            red = channels[0][i] - palette.colors[choice][0]
            green = channels[1][i] - palette.colors[choice][1]
            blue = channels[2][i] - palette.colors[choice][2]
            best[i] = min(best[i], <float>4 * (red * red + green * green + blue * blue) + choice)
    for i in range(16):
        choice = 3 if holes >> i & 1 else <int>best[i]
        block.choices |= <uint32_t>(choice & 3) << 2 * i
        total += choice >> 2
    return total


cdef void find_principal_axis(const Texels* texels, int holes, double* axis) noexcept nogil:
    """By powers of the covariance matrix. The axis has any length."""
    cdef int sums[3]
    cdef int products[3][3]
    cdef double next[3]
    cdef int count = 0, widest = 0, i, row, column, _
    memset(sums, 0, sizeof(sums))
    memset(products, 0, sizeof(products))
    for i in range(16):
        count += not holes >> i & 1
        for row in range(0 if holes >> i & 1 else 3):
            sums[row] += texels.v[i][row]
            for column in range(3):
                products[row][column] += texels.v[i][row] * texels.v[i][column]
    for row in range(3):
        for column in range(3):
            products[row][column] = count * products[row][column] - sums[row] * sums[column]
        widest = row if products[row][row] > products[widest][widest] else widest
    for row in range(3):
        axis[row] = products[widest][row]
    for _ in range(3):
        for row in range(3):
            next[row] = (
                products[row][0] * axis[0] + products[row][1] * axis[1] + products[row][2] * axis[2]
            )
        memcpy(axis, next, sizeof(next))


cdef void find_ends(const Texels* texels, int holes, double* a, double* b) noexcept nogil:
    cdef double axis[3]
    cdef double lowest = 1e300, highest = -1e300, along
    cdef int first = 0, last = 0, i
    find_principal_axis(texels, holes, axis)
    for i in range(16):
        along = axis[0] * texels.v[i][0] + axis[1] * texels.v[i][1] + axis[2] * texels.v[i][2]
        if along < lowest and not holes >> i & 1:
            lowest, first = along, i
        if along > highest and not holes >> i & 1:
            highest, last = along, i
    for i in range(3):
        a[i], b[i] = texels.v[first][i], texels.v[last][i]


cdef bint fit_ends(const Texels* texels, uint32_t choices, double* a, double* b) noexcept nogil:
    """The ends that suit these choices of four colours best. False if any would do."""
    cdef int aa = 0, ab = 0, bb = 0, of_a, of_b, channel, i  # shares count thirds
    cdef int with_a[3]
    cdef int with_b[3]
    memset(with_a, 0, sizeof(with_a))
    memset(with_b, 0, sizeof(with_b))
    for i in range(16):
        of_b = choices >> 2 * i & 3
        of_b = 3 * of_b if of_b < 2 else of_b - 1
        of_a = 3 - of_b
        aa, ab, bb = aa + of_a * of_a, ab + of_a * of_b, bb + of_b * of_b
        for channel in range(3):
            with_a[channel] += of_a * texels.v[i][channel]
            with_b[channel] += of_b * texels.v[i][channel]
    cdef int determinant = aa * bb - ab * ab
    for channel in range(3 if determinant else 0):
        a[channel] = 3.0 * (bb * with_a[channel] - ab * with_b[channel]) / determinant
        b[channel] = 3.0 * (aa * with_b[channel] - ab * with_a[channel]) / determinant
    return determinant != 0


cdef extern void encode_colors(
    const Texels* texels, bint transparent, uint8_t* block
) noexcept nogil:
    cdef double a[3]
    cdef double b[3]
    cdef ColorBlock best, trial
    cdef int holes = 0, least, i
    for i in range(16 if transparent else 0):
        holes |= (texels.v[i][3] < 128) << i
    find_ends(texels, holes, a, b)
    least = choose_colors(texels, holes, a, b, &best)
    if least and not holes and fit_ends(texels, best.choices, a, b) and (
        choose_colors(texels, 0, a, b, &trial) < least
    ):
        best = trial
    memcpy(block, &best, 8)


cdef inline int number_in(uint8_t byte, bint is_signed) noexcept nogil:
    return <int>(<int8_t>byte) if is_signed else <int>byte


cdef inline void fill_steps(int steps, int lowest, int* ramp) noexcept nogil:
    """Callers pass a constant, which spares the divisions."""
    cdef unsigned first = ramp[0] - lowest, second = ramp[1] - lowest, i
    for i in range(1, <unsigned>steps):
        ramp[i + 1] = lowest + ((steps - i) * first + i * second + steps // 2) // steps


cdef void fill_ramp(int first, int second, bint is_signed, int* ramp) noexcept nogil:
    cdef int lowest = -127 if is_signed else 0
    ramp[0], ramp[1] = max(first, lowest), max(second, lowest)
    ramp[6], ramp[7] = lowest, lowest + (254 if is_signed else 255)
    if first > second:
        fill_steps(7, lowest, ramp)
    else:
        fill_steps(5, lowest, ramp)


cdef extern void decode_ramp(
    const uint8_t* block, bint is_signed, int channel, Texels* texels
) noexcept nogil:
    cdef int ramp[8]
    cdef uint64_t bits
    cdef int i
    memcpy(&bits, block, 8)
    fill_ramp(number_in(block[0], is_signed), number_in(block[1], is_signed), is_signed, ramp)
    for i in range(16):
        texels.v[i][channel] = ramp[bits >> (16 + 3 * i) & 7]


cdef int choose_steps(
    const int16_t* values, int first, int second, bint is_signed, uint64_t* bits
) noexcept nogil:
    """Makes a block with these ends, and returns its squared error."""
    cdef int ramp[8]
    cdef int16_t best[16]  # eight times the error, plus the step
    cdef int16_t difference
    cdef int total = 0, i, step
    fill_ramp(first, second, is_signed, ramp)
    bits[0] = (first & 255) | (second & 255) << 8
    for i in range(16):
        best[i] = INT16_MAX
    for step in range(8):
        for i in range(16):
            difference = 8 * (values[i] - ramp[step])
            difference = max(difference, <int16_t>-difference) + step
            best[i] = min(best[i], difference)
    for i in range(16):
        bits[0] |= <uint64_t>(best[i] & 7) << (16 + 3 * i)
        total += (best[i] >> 3) * (best[i] >> 3)
    return total


cdef extern void encode_ramp(
    const Texels* texels, bint is_signed, int channel, uint8_t* block
) noexcept nogil:
    """Tries eight steps over all the values, and six over those that are not the range's ends."""
    cdef int bottom = -127 if is_signed else 0, top = 127 if is_signed else 255, i
    cdef int low = top, high = bottom, inner_low = top, inner_high = bottom
    cdef int16_t values[16]
    cdef uint64_t eight, six
    for i in range(16):
        values[i] = max(number_in(texels.v[i][channel], is_signed), bottom)
        low, high = min(low, values[i]), max(high, values[i])
        if bottom < values[i] < top:
            inner_low, inner_high = min(inner_low, values[i]), max(inner_high, values[i])
    cdef int error = choose_steps(values, high, low, is_signed, &eight)
    if error and (low == bottom or high == top) and (
        choose_steps(values, inner_low, inner_high, is_signed, &six) < error
    ):
        eight = six
    memcpy(block, &eight, 8)


cdef extern void decode_explicit_alphas(const uint8_t* block, Texels* texels) noexcept nogil:
    cdef int i
    for i in range(16):
        texels.v[i][3] = 17 * (block[i // 2] >> 4 * (i % 2) & 15)


cdef extern void encode_explicit_alphas(const Texels* texels, uint8_t* block) noexcept nogil:
    cdef int i
    for i in range(8):
        block[i] = (texels.v[2 * i][3] + 8) // 17 | (texels.v[2 * i + 1][3] + 8) // 17 << 4

//vertex
#version 330
#extension GL_ARB_shading_language_420pack : enable
#define TWICE(x) ((x) + (x))
#define JOIN(a, b) a ## b
struct Part { int key; vec2 values[2]; mat2 turn; };
layout(std140, row_major) uniform Block { Part parts[3]; bvec2 flags; mat4x3 frame; } block;
uniform int n = 2;
uniform float weights[8];
const float table[] = {1.0, 0.5, 2.0, sqrt(2.0)};
layout(location = 0) in vec4 position;
in mat2 spin;
out Part chosen;
flat out ivec2 counts;
float later(inout Part part, out int turns);
void main() {
#if defined(GL_core_profile) && __VERSION__ > 1 << 7
    Part copy = block.parts[gl_VertexID % 3];
#endif
    float sum = later(copy, counts.y), spare[4];
    for (int i = 0; i < 4; i++) { spare[i] = TWICE(weights[i + n]) * table[gl_InstanceID]; }
    switch (gl_VertexID) {
    case 0: sum += spare[n];
    case JOIN(1, 6): copy.turn[n - 1].yx *= spin; break;
    default: counts.x = int(block.flags[n & 1] ? sum : -sum) >> 2;
    }
    chosen = copy;
    gl_Position = position + vec4(block.frame * position, copy == block.parts[1]) * 0.001;
    gl_ClipDistance[1] = 1.0;
}
//vertex
#version 150
struct Part { int key; vec2 values[2]; mat2 turn; };
float later(inout Part part, out int turns) {
    do {
        if (part.key > 7 || ++turns == 3) return part.values[turns & 1].x;
        if (turns < 1) continue;
        part.values[part.key][turns] /= 2.0;
    } while (turns < 16);
    return 0.5;
}
//fragment
#version 330
struct Part { int key; vec2 values[2]; mat2 turn; };
struct Light { sampler2D maps[2]; vec4 color; };
uniform Light lights[2];
flat in ivec2 counts;
layout(origin_upper_left) in vec4 gl_FragCoord;
out vec4 colors[2];
vec4 shade(Light light, vec2 at) { return light.color * textureOffset(light.maps[1], at, ivec2(1)); }
void main() {
    int i = counts.x;
    while (i < counts.y + 2) { colors[1] += shade(lights[i++], gl_FragCoord.xy); }
    if (fwidth(colors[1].x) > 2.0 && !gl_FrontFacing) { discard; }
    float whole;
    colors[0] = vec4(modf(gl_FragCoord.z, whole), uvec3(counts, whole) / 3u);
    gl_FragDepth = whole;
}
//record
chosen.values[1]
counts

//vertex
#version 150
in vec4 position;
out Corner { vec3 normal; float sizes[]; } corner;
out float height;
void main() {
    gl_Position = position;
    corner.normal = normalize(position.xyz);
    corner.sizes[1] = height = float(gl_VertexID);
}
//geometry
#version 150
layout(triangles) in;
layout(triangle_strip, max_vertices = 4) out;
in Corner { vec3 normal; float sizes[]; } corners[];
in float height[];
uniform int count = 3;
noperspective centroid out vec4 color;
void emit(int i) {
    gl_Position = gl_in[i].gl_Position;
    color = vec4(corners[i].normal * height[i], corners[0].sizes[1]);
    gl_PrimitiveID = gl_PrimitiveIDIn + 1;
    gl_Layer = i;
    gl_ClipDistance[1] = 0.5;
    EmitVertex();
}
void main() {
    for (int i = 0; i < count + gl_in.length(); i++) { emit(i); }
    EndPrimitive();
}
//fragment
#version 150
noperspective centroid in vec4 color;
void main() { gl_FragData[gl_PrimitiveID] = color * gl_ClipDistance[1]; }

//vertex
#version 120
attribute vec4 extra;
uniform int unit;
varying mat3 basis;
varying vec4 gl_TexCoord[4];
void main() {
    gl_Position = ftransform();
    gl_ClipVertex = gl_ModelViewMatrix * gl_Vertex;
    basis = gl_NormalMatrix * mat3(outerProduct(extra, gl_Color));
    for (int i = 0; i < gl_MaxLights; i++) {
        gl_FrontColor += gl_FrontLightProduct[i].diffuse * max(dot(gl_Normal, gl_LightSource[i].position.xyz), 0.0);
    }
    gl_TexCoord[unit] = gl_TextureMatrix[unit] * gl_MultiTexCoord1;
    gl_PointSize = gl_Point.size;
}
//fragment
#version 120
uniform sampler2D images[3];
uniform samplerCube sky;
uniform int which;
varying mat3 basis;
void main() {
    vec4 color = texture2DProj(images[which], gl_TexCoord[1], 0.5) + textureCube(sky, basis[which]);
    gl_FragColor = mix(gl_Fog.color, color * gl_Color, exp(-gl_FogFragCoord));
}

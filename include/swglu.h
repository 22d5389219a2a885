/* What libswglu.so has besides GLU: GLUT's shapes, and the choice of the GL that it calls. */
#ifndef SWGLU_H
#define SWGLU_H

#include <swgl.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef SWGLproc (*SWGLUloader)(const char *name);

/* Call the GL whose functions `loader` finds, from now on and on all threads;
 * NULL returns to swgl. No other thread may be inside this library meanwhile. */
void swgluUseGL(SWGLUloader loader);

void glutSolidSphere(double radius, GLint slices, GLint stacks);
void glutWireSphere(double radius, GLint slices, GLint stacks);
void glutSolidCone(double base, double height, GLint slices, GLint stacks);
void glutWireCone(double base, double height, GLint slices, GLint stacks);
void glutSolidCylinder(double radius, double height, GLint slices, GLint stacks);
void glutWireCylinder(double radius, double height, GLint slices, GLint stacks);
void glutSolidTorus(double innerRadius, double outerRadius, GLint sides, GLint rings);
void glutWireTorus(double innerRadius, double outerRadius, GLint sides, GLint rings);
void glutSolidCube(double size);
void glutWireCube(double size);
void glutSolidTetrahedron(void);
void glutWireTetrahedron(void);
void glutSolidOctahedron(void);
void glutWireOctahedron(void);
void glutSolidDodecahedron(void);
void glutWireDodecahedron(void);
void glutSolidIcosahedron(void);
void glutWireIcosahedron(void);
void glutSolidRhombicDodecahedron(void);
void glutWireRhombicDodecahedron(void);
void glutSolidSierpinskiSponge(int levels, const double *offset, double scale);
void glutWireSierpinskiSponge(int levels, const double *offset, double scale);
void glutSolidTeapot(double size);
void glutWireTeapot(double size);
void glutSolidTeacup(double size);
void glutWireTeacup(double size);
void glutSolidTeaspoon(double size);
void glutWireTeaspoon(double size);

#ifdef __cplusplus
}
#endif

#endif

/* The functions of swgl's own headers and of OSMesa's, as release 0.1 declared them. */
#include <GL/osmesa.h>
#include <swgl.h>
#include <swglu.h>

const char *swglGetFailure(void);
SWGLstatus swglCreateContext(const int *attributes, SWGLcontext share, SWGLcontext *created);
SWGLstatus swglCreateSurface(const int *attributes, SWGLsurface *created);
void swglDestroyContext(SWGLcontext context);
void swglDestroySurface(SWGLsurface surface);
SWGLstatus swglSetSurfacePixels(SWGLsurface surface, void *pixels, int width, int height);
SWGLstatus swglMakeCurrent(SWGLcontext context, SWGLsurface surface);
SWGLcontext swglGetCurrentContext(void);
SWGLsurface swglGetCurrentSurface(void);
void swglSaveCurrent(SWGLcontext *context, SWGLsurface *surface);
SWGLstatus swglRestoreCurrent(SWGLcontext context, SWGLsurface surface);
SWGLstatus swglSwapBuffers(SWGLsurface surface);
SWGLstatus swglReadSurface(SWGLsurface surface, SWGLbuffer buffer, void *out);
SWGLstatus swglSetCounting(SWGLcontext context, int on);
SWGLstatus swglGetCount(SWGLcontext context, SWGLcounter counter, unsigned long long *count);
SWGLproc swglGetProcAddress(const char *name);
const char *swglGetInstructionSet(void);
int swglGetThreadCount(void);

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

OSMesaContext OSMesaCreateContext(GLenum format, OSMesaContext share);
OSMesaContext OSMesaCreateContextExt(GLenum format, GLint depth_bits, GLint stencil_bits,
                                     GLint accum_bits, OSMesaContext share);
OSMesaContext OSMesaCreateContextAttribs(const int *attributes, OSMesaContext share);
void OSMesaDestroyContext(OSMesaContext context);
GLboolean OSMesaMakeCurrent(OSMesaContext context, void *buffer, GLenum type, GLsizei width,
                            GLsizei height);
OSMesaContext OSMesaGetCurrentContext(void);
void OSMesaPixelStore(GLint name, GLint value);
void OSMesaGetIntegerv(GLint name, GLint *value);
GLboolean OSMesaGetDepthBuffer(OSMesaContext context, GLint *width, GLint *height,
                               GLint *bytes_per_value, void **buffer);
GLboolean OSMesaGetColorBuffer(OSMesaContext context, GLint *width, GLint *height, GLint *format,
                               void **buffer);
OSMESAproc OSMesaGetProcAddress(const char *name);
void OSMesaColorClamp(GLboolean enable);
void OSMesaPostprocess(OSMesaContext context, const char *filter, unsigned enable);

/* A script's calls for swgl.h and OSMesa. Small numbers stand for handles, and -1 for NULL. */
void hostCreateContext(int context, int indexed, int share, int version, int core, int debug);
void hostDestroyContext(int context);
void hostCreateSurface(int surface, int indexed, int double_buffer, int alpha, int depth, int stencil,
                       int accumulation, int samples, int srgb);
void hostDestroySurface(int surface);
void hostSetSurfacePixels(int surface, int width, int height);
void hostMakeCurrent(int context, int surface);
void hostSaveCurrent(void);
void hostRestoreCurrent(void);
void hostSwapBuffers(int surface);
void hostReadSurface(int surface, int buffer);
void hostCount(int context, int on, int counter);
void hostOSMesaCreateContext(int context, GLenum format, int depth, int stencil, int accumulation, int share);
void hostOSMesaMakeCurrent(int context, GLenum type, int width, int height);
void hostOSMesaPixelStore(int y_up, int row_length);
void hostOSMesaColorClamp(int on);
void hostOSMesaGetBuffers(int context);
void hostFillMappedBuffer(GLenum buffer_target, int byte);
/* Compile the source lines since the last such call as a new shader, and attach that. */
void hostAttachShader(GLuint program, GLenum shader_type);
/* Let `granted` allocations succeed, and then `refused` of them fail. */
void hostFailAllocations(int granted, int refused);

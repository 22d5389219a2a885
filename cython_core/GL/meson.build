# Generated into a folder of this name, so that `#include <GL/gl.h>` finds it.
gl_header = custom_target(
  output: ['gl.h', 'gl.pxd'],
  command: [python, '-B', files('../api/write_header.py'), '@OUTPUT@'],
  depend_files: files('../api/registry.py', '../api/extensions.txt', '../api/extensions-3.3.txt'),
  install: true,
  install_dir: [package_dir / 'include' / 'GL', false],
  install_tag: 'runtime',
)
window_system_constants = custom_target(
  output: ['egl.pxd', 'glx.pxd'],
  command: write_window_systems,
  depend_files: files('../api/window_systems.py'),
)

# Generated into a folder of this name, so that `#include <GL/gl.h>` finds it.
gl_header = custom_target(
  output: ['gl.h', 'gl.pxd'],
  command: [python, '-B', files('../api/write_header.py'), '@OUTPUT@'],
  depend_files: files('../api/registry.py', '../api/extensions.txt', '../api/extensions-3.3.txt'),
  install: true,
  install_dir: [package_dir / 'include' / 'GL', false],
  install_tag: 'runtime',
)

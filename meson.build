project(
  'swgl',
  'c',
  version: '0.2.0',
  license: 'MIT',
  meson_version: '>=1.3',
  default_options: ['buildtype=release', 'c_std=gnu11'],
)

python = import('python').find_installation(pure: false)
package_dir = python.get_install_dir() / 'swgl'

subdir('cython_core')

install_subdir('include', install_dir: package_dir, install_tag: 'runtime')
install_subdir(
  'swgl',
  install_dir: python.get_install_dir(),
  install_tag: 'python-runtime',
  exclude_directories: ['__pycache__'],
)
install_data('swgl.pth', install_dir: python.get_install_dir(), install_tag: 'python-runtime')

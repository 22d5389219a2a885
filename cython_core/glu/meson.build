glu_interface = custom_target(
  input: ['../../include/GL/glu.h', '../../include/swglu.h'],
  output: ['interface.h', 'entry_points.c', 'interface.pxd'],
  command: [python, '-B', files('write_interface.py'), '@INPUT@', '@OUTPUT@'],
)
teaset_header = custom_target(
  input: 'shapes/teaset.txt',
  output: 'teaset_patches.h',
  command: [python, '-B', files('shapes/write_teaset.py'), '@INPUT@', '@OUTPUT@'],
)

glu_modules = [
  'calls',
  'strings',
  'matrices',
  'quadrics',
  'images.rows',
  'images.scaling',
  'images.mipmaps',
  'shapes.batch',
  'shapes.round',
  'shapes.polyhedra',
  'shapes.teaset',
  'tess.grid',
  'tess.edges',
  'tess.regions',
  'tess.sweep',
  'tess.polygon',
  'tess.tessellator',
  'nurbs.splines',
  'nurbs.sampling',
  'nurbs.output',
  'nurbs.trimming',
  'nurbs.drawing',
  'nurbs.renderer',
]
glu_c = []
foreach module : glu_modules
  glu_c += f'glu.@module@.c'
endforeach
glu_translated = custom_target(
  output: glu_c,
  depfile: 'modules.d',
  command: translate,
  depends: [gl_header, glu_interface],
)

libswglu = shared_library(
  'swglu',
  [glu_interface[0], glu_interface[1], teaset_header, glu_translated],
  c_args: core_c_args,
  c_pch: '../runtime/precompiled.h',
  dependencies: core_dependencies,
  link_args: core_link_args + [
    '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
  ],
  link_depends: 'exports.map',
  override_options: ['optimization=2'],
  install: true,
  install_dir: package_dir,
)

# The usual names of OpenGL's libraries. Each is a small library of its own, as a wheel holds no
# links. It depends on libswgl.so, so a search for a symbol in it goes on there.
forwarders = custom_target(
  output: ['egl.c', 'glx.c'],
  command: write_window_systems,
  depend_files: window_system_sources,
)
missing_commands = static_library(
  'missing_commands',
  [gl_header[0], stand_ins[0]],
  c_args: '-fno-asynchronous-unwind-tables',
  include_directories: ['..', '../../include'],
  override_options: ['optimization=s'],
  pic: true,
)
version_script = '-Wl,--version-script=' + meson.current_source_dir() / 'missing.map'
sources_by_library = {
  'GL': [forwarders[1]],
  'GLX': [forwarders[1]],
  'EGL': [forwarders[0]],
  'OpenGL': [],
  'OSMesa': [],
  'GLU': ['needs_swglu.c'],
}
versions_by_library = {
  'GL': ['1'],
  'GLX': ['0'],
  'EGL': ['1'],
  'OpenGL': ['0'],
  'OSMesa': ['8', '6'],
  'GLU': ['1'],
}

foreach name, sources : sources_by_library
  # Targets need different names, so each spells its file's name with another prefix and suffix.
  spellings = [['lib', name, 'so'], ['lib', f'@name@.so', versions_by_library[name][0]]]
  if versions_by_library[name].length() > 1
    spellings += [['', f'lib@name@.so', versions_by_library[name][1]]]
  endif
  foreach spelling : spellings
    is_linked_to = name in ['GL', 'OpenGL'] and spelling[2] != 'so'
    shared_library(
      spelling[1],
      sources + ['needs_swgl.c'],
      name_prefix: spelling[0],
      name_suffix: spelling[2],
      include_directories: ['..', '../../include'],
      dependencies: declare_dependency(sources: gl_header[0]),
      link_with: name == 'GLU' ? [libswgl, libswglu] : [libswgl],
      link_whole: is_linked_to ? [missing_commands] : [],
      link_args: ['-Wl,-rpath,$ORIGIN/..', '-Wl,-z,nodelete', '-s']
      + (is_linked_to ? [version_script] : []),
      install: true,
      install_rpath: '$ORIGIN/..',
      install_dir: package_dir / 'lib',
    )
  endforeach
endforeach

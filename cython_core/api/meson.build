registry_files = files('registry.py', 'extensions.txt', 'extensions-3.3.txt')
state_sources = []
foreach module : state_modules
  state_sources += files('..' / module.replace('.', '/') + '.pyx')
endforeach

entry_points = custom_target(
  output: 'entry_points.pyx',
  command: [python, '-B', files('write_entry_points.py'), '@OUTPUT@'],
  depend_files: [registry_files, files('handlers.py'), state_sources],
)
window_system_calls = custom_target(
  output: 'window_system_calls.pyx',
  command: write_window_systems,
  depend_files: window_system_sources,
)
stand_ins = custom_target(
  output: ['stand_ins_to_link.c', 'stand_ins_to_look_up.c'],
  command: [python, '-B', files('write_missing_commands.py'), '@OUTPUT@'],
  depend_files: [registry_files, files('window_systems.py')],
)
exports = custom_target(
  input: ['../../include/swgl.h', '../../include/GL/osmesa.h'],
  output: 'exports.c',
  command: [python, '-B', files('write_exports.py'), '@OUTPUT@', '@INPUT@'],
  depend_files: [registry_files, files('handlers.py'), state_sources, window_system_sources],
)
identity = custom_target(
  output: 'identity.h',
  command: [python, '-B', files('write_identity.py'), '@OUTPUT@', meson.project_version()],
  depend_files: [registry_files, files('extensions-legacy.txt')],
)

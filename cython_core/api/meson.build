api_modules = ['api.entry_points', 'api.binding', 'api.swgl_calls', 'api.osmesa_calls']
registry_files = files('registry.py', 'extensions.txt')

entry_points = custom_target(
  output: 'entry_points.pyx',
  command: [python, '-B', files('write_entry_points.py'), '@OUTPUT@'],
  depend_files: [registry_files, files('handlers.py'), state_sources],
)
exports = custom_target(
  input: ['../../include/swgl.h', '../../include/GL/osmesa.h'],
  output: ['exports.c', 'identity.h'],
  command: [python, '-B', files('write_exports.py'), '@OUTPUT@', meson.project_version(), '@INPUT@'],
  depend_files: registry_files,
)

finds_registry = environment()
finds_registry.prepend('PYTHONPATH', core_source / 'api') # pip's isolated builds need the rest

signatures = custom_target(
  output: 'signatures.h',
  command: [python, '-B', files('write_commands.py'), '@OUTPUT@'],
  env: finds_registry,
  depend_files: files('../api/registry.py'),
)
calls_c = custom_target(
  input: '_calls.pyx',
  output: '_calls.c',
  command: [python, '-m', 'cython', '--module-name', 'swgl._calls', '@INPUT@', '-o', '@OUTPUT@'],
)
python.extension_module(
  '_calls',
  [calls_c, signatures],
  dependencies: core_dependencies,
  install: true,
  subdir: 'swgl',
)

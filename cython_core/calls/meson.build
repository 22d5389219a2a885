finds_registry = environment()
finds_registry.prepend('PYTHONPATH', core_source / 'api') # pip's isolated builds need the rest

signatures = custom_target(
  output: 'signatures.h',
  command: [python, '-B', files('write_commands.py'), '@OUTPUT@'],
  env: finds_registry,
  depend_files: files('../api/registry.py'),
)

# The only modules that need Python. They keep to its stable ABI, so one wheel serves every version.
foreach name : ['_calls', '_virtual_clock']
  translated_c = custom_target(
    input: f'@name@.pyx',
    output: f'@name@.c',
    command: [python, '-m', 'cython', '--module-name', f'swgl.@name@', '@INPUT@', '-o', '@OUTPUT@'],
    depend_files: files('arguments.pxi'),
  )
  python.extension_module(
    name,
    [translated_c, signatures],
    dependencies: core_dependencies,
    c_args: '-Wno-discarded-qualifiers',
    limited_api: '3.10',
    install: true,
    subdir: 'swgl',
  )
endforeach

cc = meson.get_compiler('c')
core_source = meson.current_source_dir()
core_build = meson.current_build_dir()

list_modules = [python, '-B', files('list_modules.py')]
window_system_sources = files('api/window_systems.py')
foreach module : run_command(list_modules, 'frontends', check: true).stdout().split()
  window_system_sources += files(module.replace('.', '/') + '.pyx')
endforeach
write_window_systems = [python, '-B', files('api/write_window_systems.py'), '@OUTPUT@']

subdir('GL')

# Cython's output includes Python.h, though nothing of Python is left after linking.
core_dependencies = [
  python.dependency().partial_dependency(compile_args: true, includes: true),
  cc.find_library('m'),
  dependency('threads'),
  dependency('dl'),
  declare_dependency(include_directories: ['.', '../include'], sources: gl_header),
]
core_c_args = [
  '-ffp-contract=off', # a fused multiply-add would round differently from machine to machine
  '-fno-math-errno',
  '-fno-strict-aliasing',
  '-fwrapv',
  '-fno-semantic-interposition',
  '-ffunction-sections',
  '-fdata-sections',
  '-Wno-unused-function',
  '-Wno-unused-variable',
  '-Wno-maybe-uninitialized',
  '-Wno-discarded-qualifiers', # Cython's temporaries for arrays lose their const
]
core_link_args = ['-Wl,--gc-sections', '-Wl,-Bsymbolic']

translate = [
  python, '-B', files('translate.py'), '@OUTPUT@', '--depfile', '@DEPFILE@',
  '--include', core_source, '--include', core_build,
]

state_modules = run_command(list_modules, 'state', check: true).stdout().split()
# These are compiled once for each instruction set.
vector_modules = run_command(
  list_modules, 'vertex', 'raster', 'fragment', 'shader', 'sampler', 'pixels/vector', check: true
).stdout().split() + ['schedule.dispatch', 'shader.kernels']
scalar_modules = ['api.entry_points', 'state.context.table', 'shader.tables', 'glsl.builtins.table']
scalar_modules += ['api.window_system_calls', 'formats.table'] + state_modules
foreach module : run_command(
  list_modules, 'frontends', 'glsl', 'schedule', 'pixels', 'formats', 'runtime', check: true
).stdout().split()
  if module not in vector_modules
    scalar_modules += module
  endif
endforeach

subdir('formats')
subdir('pipeline')
subdir('state/context')
subdir('api')
subdir('shader')
subdir('glsl/builtins')

outputs = []
foreach module : vector_modules + scalar_modules
  outputs += f'@module@.c'
endforeach
translated = custom_target(
  output: outputs,
  depfile: 'modules.d',
  command: translate,
  depends: [
    gl_header, counters, format_table, srgb_tables, state_table, entry_points, opcodes, builtin_table,
    window_system_constants, window_system_calls,
  ],
)
vector_pyx = []
vector_c = []
foreach module : vector_modules
  vector_pyx += module == 'shader.kernels' ? opcodes[0] : module.replace('.', '/') + '.pyx'
  vector_c += translated[vector_c.length()]
endforeach
scalar_c = []
foreach module : scalar_modules
  scalar_c += translated[vector_c.length() + scalar_c.length()]
endforeach

instruction_flags = {
  'baseline': [],
  'avx2': ['-mavx2', '-mf16c', '-mbmi', '-mbmi2', '-mpopcnt'], # every CPU with AVX2 has F16C
  'avx512': ['-mavx512f', '-mavx512bw', '-mavx512dq', '-mavx512vl', '-mbmi', '-mbmi2'],
}
is_x86 = host_machine.cpu_family() == 'x86_64'
instruction_sets = is_x86 ? get_option('instruction_sets') : ['baseline']
library_link_args = ['-Wl,--version-script=' + core_source / 'api' / 'exports.map']
foreach name : instruction_flags.keys()
  if name not in instruction_sets # the chooser names them all
    stand_in = instruction_sets[0]
    foreach door : ['describe_pipeline', 'describe_kernels']
      library_link_args += f'-Wl,--defsym=@door@_@name@=@door@_@stand_in@'
    endforeach
  endif
endforeach

pipelines = []
foreach name : instruction_sets
  renames = custom_target(
    input: vector_pyx,
    output: f'renames_@name@.h',
    command: [python, '-B', files('write_renames.py'), '@OUTPUT@', name, '@INPUT@'],
  )
  pipelines += static_library(
    f'pipeline_@name@',
    [vector_c, renames],
    c_args: core_c_args + instruction_flags[name] + [
      '-include', f'cython_core/renames_@name@.h', # a full path would defeat compiler caches
      '-DCYTHON_INLINE=__attribute__((always_inline)) inline', # loops specialise on constants
      '-Wno-psabi',
    ],
    dependencies: core_dependencies,
    c_pch: 'runtime/precompiled.h',
    pic: true,
  )
endforeach

libswgl = shared_library(
  'swgl',
  [scalar_c, identity, exports, stand_ins[1]],
  c_args: core_c_args,
  dependencies: core_dependencies,
  c_pch: 'runtime/precompiled.h',
  link_with: pipelines,
  link_args: core_link_args + library_link_args + ['-Wl,-z,nodelete'], # its threads outlive dlclose
  link_depends: 'api/exports.map',
  install: true,
  install_dir: package_dir,
)

subdir('calls')
subdir('glu')
subdir('lib')

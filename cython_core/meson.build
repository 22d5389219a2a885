cc = meson.get_compiler('c')
translator = files('translate.py')
core_source = meson.current_source_dir()
core_build = meson.current_build_dir()

subdir('GL')

# Cython's output includes Python.h, though nothing of Python is left after linking.
core_dependencies = [
  python.dependency().partial_dependency(compile_args: true, includes: true),
  cc.find_library('m'),
  dependency('threads'),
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
]
core_link_args = ['-Wl,--gc-sections', '-Wl,-Bsymbolic']

# A target appends the dotted name of its module.
translate = [
  python, translator, '@INPUT@', '@OUTPUT@', '--depfile', '@DEPFILE@',
  '--include', core_source, '--include', core_build,
]

subdir('calls')
subdir('glu')

opcodes = custom_target(
  input: ['opcodes.txt', '../glsl/ir/operations.pxd'],
  output: ['kernels.pyx', 'tables.pyx', 'opcodes.pxd', 'arithmetic.pxd'],
  command: [python, '-B', files('write_opcodes.py'), '@INPUT@', '@OUTDIR@'],
  depend_files: 'opcodes.py',
)

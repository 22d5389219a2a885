builtin_table = custom_target(
  input: 'functions.txt',
  output: 'table.pyx',
  command: [python, '-B', files('write_functions.py'), '@INPUT@', '@OUTPUT@'],
  depend_files: ['signatures.pxd', 'table.pxd', '../ir/program.pxd', '../ir/operations.pxd'],
)

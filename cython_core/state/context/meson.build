state_table = custom_target(
  input: 'table.txt',
  output: 'table.pyx',
  depend_files: '../../api/registry.py',
  command: [python, '-B', files('write_table.py'), '@INPUT@', '@OUTPUT@'],
)

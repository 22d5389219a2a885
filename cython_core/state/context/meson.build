state_table = custom_target(
  input: 'table.txt',
  output: 'table.pyx',
  command: [python, '-B', files('write_table.py'), '@INPUT@', '@OUTPUT@'],
)

format_table = custom_target(
  input: 'table.txt',
  output: 'table.pyx',
  command: [python, '-B', files('write_format_table.py'), '@INPUT@', '@OUTPUT@'],
)
srgb_tables = custom_target(
  output: 'srgb_tables.h',
  command: [python, '-B', files('write_srgb_tables.py'), '@OUTPUT@'],
)

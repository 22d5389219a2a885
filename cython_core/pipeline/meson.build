counters = custom_target(
  input: '../../include/swgl.h',
  output: 'counters.pxd',
  command: [python, '-B', files('write_counters.py'), '@INPUT@', '@OUTPUT@'],
)

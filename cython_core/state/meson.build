topics = [
  'accumulation', 'array_draws', 'arrays', 'attribute_stacks', 'bitmaps', 'blit', 'buffers',
  'clearing', 'client_pixels', 'color_buffers', 'draw_pixels', 'drawing', 'errors', 'evaluators',
  'feedback', 'fragment_operations', 'fragment_snapshot', 'framebuffer_queries', 'framebuffers',
  'immediate', 'lifetime', 'lighting', 'list_meshes', 'lists', 'matrices', 'names', 'occlusion',
  'pixel_modes', 'queries', 'raster_position', 'raster_snapshot', 'rasterization', 'read_pixels',
  'recording', 'renderbuffers', 'samplers', 'surface', 'texture_environment', 'texture_images',
  'texture_parameters', 'texture_queries', 'texture_snapshot', 'textures', 'transform',
  'vertex_snapshot', 'vertices', 'views',
]
state_modules = ['state.table']
state_sources = []
foreach topic : topics
  state_modules += f'state.@topic@'
  state_sources += files(f'@topic@.pyx')
endforeach

state_table = custom_target(
  input: 'table.txt',
  output: 'table.pyx',
  command: [python, '-B', files('write_table.py'), '@INPUT@', '@OUTPUT@'],
)

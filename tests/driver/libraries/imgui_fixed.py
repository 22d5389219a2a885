"""pyimgui's fixed-pipeline renderer, in a pygame window."""

import sys

import imgui
import pygame
from imgui.integrations.pygame import PygameRenderer
from OpenGL.GL import *

import lit_cube

pygame.display.init()
pygame.display.set_mode((320, 240), pygame.OPENGL | pygame.DOUBLEBUF)
imgui.create_context()
renderer = PygameRenderer()
io = imgui.get_io()
io.display_size = 320, 240
io.ini_file_name = None
for _ in range(2):
    imgui.new_frame()
    imgui.set_next_window_position(20, 20)
    imgui.set_next_window_size(260, 170)
    imgui.begin("Dear ImGui")
    imgui.text("fixed pipeline")
    imgui.button("Button")
    imgui.checkbox("Check", True)
    imgui.slider_float("Slider", 0.4, 0, 1)
    imgui.progress_bar(0.7)
    imgui.end()
    glClearColor(0.1, 0.3, 0.25, 1)
    glClear(GL_COLOR_BUFFER_BIT)
    imgui.render()
    renderer.render(imgui.get_draw_data())
lit_cube.save(sys.argv[1])

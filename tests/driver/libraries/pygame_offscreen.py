"""pygame. Without a display, SDL gets its context from EGL."""

import sys

import pygame

import lit_cube

pygame.display.init()
pygame.display.set_mode((320, 240), pygame.OPENGL | pygame.DOUBLEBUF)
lit_cube.draw()
lit_cube.save(sys.argv[1])
pygame.display.flip()

"""A walk through a random maze: an ordinary pygame program.

    swgl run examples/maze.py --input examples/maze.input --frames 120 -o maze.gif

The arrow keys walk and turn, M shows or hides the map, and Escape quits.
"""

import math
import random

import pygame
from OpenGL.GL import *
from OpenGL.GLU import *

CELLS = 11
DUSK = (0.55, 0.66, 0.8, 1.0)
Cell = tuple[int, int]


def dig_maze() -> set[Cell]:
    """Return the walls that a random depth-first walk leaves standing."""
    walls = {(x, z) for x in range(CELLS) for z in range(CELLS)} - {(1, 1)}
    path = [(1, 1)]
    while path:
        x, z = path[-1]
        ahead = [(x + 2, z), (x - 2, z), (x, z + 2), (x, z - 2)]
        if ahead := [cell for cell in ahead if cell in walls]:
            to_x, to_z = random.choice(ahead)
            walls -= {(to_x, to_z), ((x + to_x) // 2, (z + to_z) // 2)}
            path.append((to_x, to_z))
        else:
            path.pop()
    return walls - {(x, 1) for x in range(1, 6)} - {(5, z) for z in range(1, 6)}


def load_bricks() -> None:
    image = pygame.Surface((128, 128))
    image.fill((205, 198, 184))
    for row in range(8):
        for column in range(4):
            shade = random.randint(-18, 18)
            for wrap in (0, -128):
                brick = (column * 32 + row % 2 * 16 + wrap + 1, row * 16 + 1, 30, 14)
                image.fill((172 + shade, 84 + shade, 60 + shade), brick)
    texels = pygame.image.tobytes(image, "RGB")
    gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGB, 128, 128, GL_RGB, GL_UNSIGNED_BYTE, texels)
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR)


def compile_maze(walls: set[Cell]) -> int:
    maze: int = glGenLists(1)
    glNewList(maze, GL_COMPILE)
    glEnable(GL_TEXTURE_2D)
    glBegin(GL_QUADS)
    for x, z in sorted(walls):
        corners = [(x, z), (x + 1, z), (x + 1, z + 1), (x, z + 1), (x, z)]
        for side, shade in enumerate((1.0, 0.7, 0.85, 0.6)):
            glColor3f(shade, shade, shade)
            for end, height in ((0, 0), (0, 1), (1, 1), (1, 0)):
                glTexCoord2f(end, height)
                glVertex3f(corners[side + end][0], height, corners[side + end][1])
    glEnd()
    glDisable(GL_TEXTURE_2D)
    glColor3f(0.25, 0.36, 0.22)
    glPushMatrix()
    glRotatef(90, 1, 0, 0)
    glRectf(0, 0, CELLS, CELLS)
    glPopMatrix()
    glEndList()
    return maze


def draw_view(maze: int, x: float, z: float, heading: float) -> None:
    width, height = pygame.display.get_window_size()
    glViewport(0, 0, width, height)
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
    glMatrixMode(GL_PROJECTION)
    glLoadIdentity()
    gluPerspective(60, width / height, 0.05, 20)
    glMatrixMode(GL_MODELVIEW)
    glLoadIdentity()
    gluLookAt(x, 0.55, z, x + math.cos(heading), 0.55, z + math.sin(heading), 0, 1, 0)
    glPushAttrib(GL_ENABLE_BIT)
    glEnable(GL_DEPTH_TEST)
    glEnable(GL_FOG)
    glCallList(maze)
    glPopAttrib()


def draw_map(walls: set[Cell], x: float, z: float) -> None:
    glViewport(12, 12, 8 * CELLS, 8 * CELLS)
    glLoadIdentity()
    glMatrixMode(GL_PROJECTION)
    glLoadIdentity()
    gluOrtho2D(0, CELLS, CELLS, 0)
    glColor3f(0.1, 0.1, 0.14)
    glRectf(0, 0, CELLS, CELLS)
    glColor3f(0.85, 0.85, 0.8)
    for wall_x, wall_z in sorted(walls):
        glRectf(wall_x, wall_z, wall_x + 1, wall_z + 1)
    glColor3f(1, 0.75, 0.1)
    glRectf(x - 0.3, z - 0.3, x + 0.3, z + 0.3)


def main() -> None:
    pygame.init()
    pygame.display.set_mode((640, 400), pygame.OPENGL | pygame.DOUBLEBUF | pygame.RESIZABLE)
    glClearColor(*DUSK)
    glFogfv(GL_FOG_COLOR, DUSK)
    glFogf(GL_FOG_DENSITY, 0.12)
    load_bricks()
    walls = dig_maze()
    maze = compile_maze(walls)
    x, z, heading, show_map = 1.5, 1.5, 0.0, True
    clock = pygame.time.Clock()
    while True:
        for event in pygame.event.get():
            key = event.key if event.type == pygame.KEYDOWN else None
            if event.type == pygame.QUIT or key == pygame.K_ESCAPE:
                return
            show_map ^= key == pygame.K_m
        seconds = clock.tick(60) / 1000
        held = pygame.key.get_pressed()
        heading += (held[pygame.K_RIGHT] - held[pygame.K_LEFT]) * math.pi * seconds
        step = (held[pygame.K_UP] - held[pygame.K_DOWN]) * 4 * seconds
        dx, dz = step * math.cos(heading), step * math.sin(heading)
        if (int(x + 4 * dx), int(z + 4 * dz)) not in walls:
            x, z = x + dx, z + dz
        draw_view(maze, x, z, heading)
        if show_map:
            draw_map(walls, x, z)
        pygame.display.flip()


if __name__ == "__main__":
    main()
    pygame.quit()

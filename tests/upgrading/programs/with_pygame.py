import pygame
from board import draw, note

FIELDS = {
    pygame.KEYDOWN: ["key", "mod", "unicode"],
    pygame.KEYUP: ["key"],
    pygame.MOUSEBUTTONDOWN: ["button", "pos"],
    pygame.MOUSEBUTTONUP: ["button", "pos"],
    pygame.MOUSEMOTION: ["pos", "rel"],
    pygame.MOUSEWHEEL: ["y"],
    pygame.VIDEORESIZE: ["size"],
}

pygame.init()
pygame.display.set_mode((96, 72), pygame.OPENGL | pygame.DOUBLEBUF | pygame.RESIZABLE)
clock = pygame.time.Clock()
while True:
    for event in pygame.event.get():
        if event.type == pygame.QUIT:
            raise SystemExit
        if event.type in FIELDS:
            note(event.type, [getattr(event, name) for name in FIELDS[event.type]])
    note(clock.tick(60), bool(pygame.key.get_pressed()[pygame.K_RIGHT]))
    draw(*pygame.display.get_surface().get_size())
    pygame.display.flip()

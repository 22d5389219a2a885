from board import draw, note
from OpenGL import GLUT


def display():
    note(GLUT.glutGet(GLUT.GLUT_ELAPSED_TIME))
    draw(GLUT.glutGet(GLUT.GLUT_WINDOW_WIDTH), GLUT.glutGet(GLUT.GLUT_WINDOW_HEIGHT))
    GLUT.glutSwapBuffers()
    GLUT.glutPostRedisplay()


def pressed(*event):
    note(*event, GLUT.glutGetModifiers())


GLUT.glutInit()
GLUT.glutInitDisplayMode(GLUT.GLUT_DOUBLE)
GLUT.glutInitWindowSize(96, 72)
GLUT.glutCreateWindow(b"board")
GLUT.glutDisplayFunc(display)
for register in GLUT.glutKeyboardFunc, GLUT.glutSpecialFunc, GLUT.glutMouseFunc:
    register(pressed)
for register in GLUT.glutKeyboardUpFunc, GLUT.glutSpecialUpFunc, GLUT.glutMotionFunc:
    register(note)
GLUT.glutTimerFunc(100, note, 7)
inner = GLUT.glutCreateMenu(lambda value: note(value) or 0)
GLUT.glutAddMenuEntry(b"Dark red", 1)
GLUT.glutCreateMenu(lambda value: note(value) or 0)
GLUT.glutAddSubMenu(b"Colours", inner)
GLUT.glutAttachMenu(GLUT.GLUT_MIDDLE_BUTTON)
GLUT.glutMainLoop()

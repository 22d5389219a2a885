"""PyVista on VTK. VTK_DEFAULT_OPENGL_WINDOW is vtkEGLRenderWindow or vtkOSOpenGLRenderWindow."""

import sys

import pyvista as pv

plotter = pv.Plotter(off_screen=True, window_size=(320, 240))
plotter.add_mesh(pv.ParametricTorus(u_res=40, v_res=20).elevation(), smooth_shading=True)
plotter.add_mesh(
    pv.Cube(center=(0, 0, 1), x_length=0.7, y_length=0.7, z_length=0.7),
    color="red",
    show_edges=True,
    line_width=3,
)
plotter.add_mesh(pv.Sphere(radius=0.5, center=(1.3, -1, 1)), color="cyan", opacity=0.5)
plotter.add_text("VTK", font_size=12)
plotter.screenshot(sys.argv[1])

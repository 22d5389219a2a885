"""arcade: sprites, primitives and text, headless (EGL)."""

import os
import sys

os.environ["ARCADE_HEADLESS"] = "True"
import arcade

window = arcade.Window(320, 240)
window.clear(color=arcade.color.DARK_SLATE_BLUE)
sprites = arcade.SpriteList()
for i in range(4):
    sprites.append(
        arcade.Sprite(
            ":resources:images/tiles/boxCrate_double.png",
            scale=0.4,
            center_x=50 + 70 * i,
            center_y=50,
            angle=12 * i,
        )
    )
sprites.draw()
arcade.draw_circle_filled(70, 140, 40, arcade.color.YELLOW)
arcade.draw_lbwh_rectangle_filled(140, 110, 60, 50, arcade.color.RED)
arcade.draw_line(210, 100, 310, 190, arcade.color.GREEN, 4)
arcade.Text("arcade", 10, 200, font_size=22, font_name="DejaVu Sans").draw()
arcade.get_image(0, 0, 320, 240).convert("RGB").save(sys.argv[1])

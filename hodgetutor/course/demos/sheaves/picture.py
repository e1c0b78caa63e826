"""A scene as a figure, so that a chapter's diagrams look like its widgets."""

import io

import numpy as np
from PIL import Image

from hodgetutor.plot.figure import Figure
from hodgetutor.widgets.kit import Scene, View
from hodgetutor.widgets.still import ZOOM, view_png


class Picture(Figure):
    """Scenes side by side, shown as a picture with alt text."""

    def __init__(self, *scenes: Scene, alt: str) -> None:
        self._png = view_png(View(*scenes))
        pixels = Image.open(io.BytesIO(self._png)).convert("RGB")
        super().__init__(pixels.width / ZOOM, pixels.height / ZOOM, alt)
        ax = self.add_axes((0, 0, 1, 1))  # for savefig; a notebook shows the PNG itself
        ax.imshow(np.asarray(pixels))
        ax.set_axis_off()

    def png(self) -> bytes:
        return self._png

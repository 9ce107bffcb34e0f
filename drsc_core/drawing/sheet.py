"""From a picture's coordinates to the part of a still figure that holds it.

A sheet is measured in the stage's pixels, so that the stage's rules for sizes and names apply.
"""

from dataclasses import dataclass

import numpy as np

from drsc_core.drawing.picture import Picture

PIXEL = 0.55  # in points: the stage's type of 12 pixels is printed at 6.6
_MARGIN = 22
_FLATTEST, _TALLEST = 0.4, 1.0  # a whole picture's height, as a share of its width


@dataclass(frozen=True, eq=False)
class Sheet:
    picture: Picture
    width: float
    height: float

    @property
    def scale(self) -> float:
        """Pixels to a unit of the picture, on both axes."""
        room = np.array([self.width, self.height]) - 2 * _margin(self.picture)
        spans = _spans(self.picture)
        return float((room[spans > 0] / spans[spans > 0]).min()) if spans.any() else 1

    @property
    def corner(self) -> np.ndarray:
        """The point of the picture at the top left."""
        middle = np.reshape(self.picture.view.box, (2, 2)).mean(axis=0)
        return middle + np.array([-self.width, self.height]) / (2 * self.scale)

    @property
    def radius(self) -> float:
        """Of a plain point: the fewer there are, the larger."""
        room = self.width * self.height * self.picture.view.factor / len(self.picture.points)
        return min(max(room**0.3 / 2, 0.9), 6)

    def pixels(self, points: np.ndarray) -> np.ndarray:
        return (points - self.corner) * (self.scale, -self.scale)

    def points(self, pixels: np.ndarray) -> np.ndarray:
        return self.corner + np.asarray(pixels) / (self.scale, -self.scale)

    def in_view(self) -> np.ndarray:
        """The places of the nodes that fall on it."""
        screen = self.pixels(self.picture.points)
        return np.flatnonzero(((screen >= 0) & (screen < (self.width, self.height))).all(axis=1))


def natural_height(picture: Picture, width: float) -> float:
    """That at which the view fills a sheet of this width."""
    (across, up), margins = _spans(picture), 2 * _margin(picture)
    height = (width - margins) * up / across + margins if across else width
    return min(max(height, _FLATTEST * width), _TALLEST * width) if margins else height


def _spans(picture: Picture) -> np.ndarray:
    return np.ptp(np.reshape(picture.view.box, (2, 2)), axis=0)


def _margin(picture: Picture) -> float:
    return _MARGIN if picture.view.is_whole else 0

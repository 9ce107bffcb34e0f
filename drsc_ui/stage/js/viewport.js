// From the picture's coordinates to the canvas: one scale for both axes, and the visitor's zoom.

const MARGIN = 22;

export class Viewport {
  width = 0;
  height = 0;
  /** @type {number[]} Left, bottom, right and top of what fits on the canvas unzoomed. */
  box = [-1, -1, 1, 1];
  zoom = 1;
  /** The pan, in pixels. */
  shift = [0, 0];

  get scale() {
    const [left, bottom, right, top] = this.box;
    const across = (this.width - 2 * MARGIN) / (right - left);
    const fit = Math.min(across, (this.height - 2 * MARGIN) / (top - bottom));
    return this.zoom * (Number.isFinite(fit) ? fit : 1);
  }

  /** Where the point (0, 0) falls. */
  get origin() {
    const [left, bottom, right, top] = this.box;
    return [
      this.width / 2 + this.shift[0] - (this.scale * (left + right)) / 2,
      this.height / 2 + this.shift[1] + (this.scale * (bottom + top)) / 2,
    ];
  }

  /** Left, bottom, right and top of what is on the canvas. */
  get inView() {
    const [x, y] = this.origin;
    return [-x, y - this.height, this.width - x, y].map((pixels) => pixels / this.scale);
  }

  /** @param {Float32Array} points Pairs of x and y. */
  toScreen(points) {
    const { scale, origin } = this;
    return points.map((value, i) => origin[i % 2] + (i % 2 ? -scale : scale) * value);
  }

  /** Keeps the pixel (x, y) where it is. @param {number} factor */
  zoomBy(factor, x = this.width / 2, y = this.height / 2) {
    const ratio = Math.min(Math.max(this.zoom * factor, 0.5), 5000) / this.zoom;
    const pivot = [x - this.width / 2, y - this.height / 2];
    this.zoom *= ratio;
    this.shift = this.shift.map((value, i) => pivot[i] + (value - pivot[i]) * ratio);
  }

  /** @param {number} x @param {number} y */
  panBy(x, y) {
    this.shift = [this.shift[0] + x, this.shift[1] + y];
  }

  /** Bring a pixel to the middle, if it is off the canvas. @param {number} x @param {number} y */
  reveal(x, y) {
    if (x < 0 || y < 0 || x > this.width || y > this.height) {
      this.panBy(this.width / 2 - x, this.height / 2 - y);
    }
  }

  reset() {
    [this.zoom, this.shift] = [1, [0, 0]];
  }
}

/** @param {Float32Array} points */
export function boxOf(points) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  points.forEach((value, i) => {
    box[i % 2] = Math.min(box[i % 2], value);
    box[2 + (i % 2)] = Math.max(box[2 + (i % 2)], value);
  });
  return box;
}

// Marks that are painted once, since stamping a ready one is quicker than painting it again.

/** @type {Map<string, HTMLCanvasElement>} */
const sprites = new Map();

/** @param {string} key @param {number} pixels
 * @param {(pen: CanvasRenderingContext2D) => void} draw From −1.5 to 1.5 each way. */
function sprite(key, pixels, draw) {
  let made = sprites.get(`${pixels} ${key}`);
  if (!made) {
    if (sprites.size > 2000) sprites.clear();
    made = Object.assign(document.createElement("canvas"), { width: pixels, height: pixels });
    const pen = /** @type {CanvasRenderingContext2D} */ (made.getContext("2d"));
    pen.setTransform(pixels / 3, 0, 0, pixels / 3, pixels / 2, pixels / 2);
    draw(pen);
    sprites.set(`${pixels} ${key}`, made);
  }
  return made;
}

/** @param {string} colour @param {string} shape @param {number} pixels
 * @param {string} [rim] Its colour. */
export function shapeSprite(colour, shape, pixels, rim) {
  return sprite(`${colour} ${shape} ${rim}`, pixels, (pen) => {
    const path = new Path2D(shape);
    Object.assign(pen, { fillStyle: colour, strokeStyle: rim, lineWidth: 0.12, lineJoin: "round" });
    pen.fill(path);
    if (rim) pen.stroke(path);
  });
}

/** @param {string} colour @param {string} ink @param {number} outline How strong, from 0 to 1.
 * @param {number} pixels */
export function crossSprite(colour, ink, outline, pixels) {
  return sprite(`${colour} ${ink} ${outline}`, pixels, (pen) => {
    const cross = new Path2D("M-1,-1L1,1M-1,1L1,-1");
    Object.assign(pen, {
      lineCap: "round",
      globalAlpha: outline,
      strokeStyle: ink,
      lineWidth: 0.95,
    });
    pen.stroke(cross);
    Object.assign(pen, { globalAlpha: 1, strokeStyle: colour, lineWidth: 0.5 });
    pen.stroke(cross);
  });
}

// What a track looks like, on the map and in the close-up alike.
import { RADIANS } from './view.js';

const style = getComputedStyle(document.documentElement);
export const colour = Object.fromEntries(
  ['sea', 'line', 'text', 'quiet', 'estimate', 'particle', 'reading', 'outlier', 'zone']
    .map((name) => [name, style.getPropertyValue(`--${name}`).trim()]));
export const font = (pixels, weight = 400) => `${weight} ${pixels}px ${style.fontFamily}`;

/** The 95% point of chi-squared with two degrees of freedom. */
const CHI_SQUARED_95 = 5.991;
const TURN = 2 * Math.PI;
const LONGEST_LABEL = 24;

export function stroke(pen, ink, alpha, width = 1, dash = []) {
  Object.assign(pen, { strokeStyle: ink, globalAlpha: alpha, lineWidth: width, lineJoin: 'round' });
  pen.setLineDash(dash);
  pen.stroke();
}

export function fill(pen, ink, alpha) {
  Object.assign(pen, { fillStyle: ink, globalAlpha: alpha });
  pen.fill('evenodd');
}

export function label(pen, text, x, y, ink, { align = 'left', alpha = 1, size = 12, weight = 400 } = {}) {
  const short = text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text;
  Object.assign(pen, { font: font(size, weight), textAlign: align, globalAlpha: alpha });
  Object.assign(pen, { fillStyle: ink, strokeStyle: colour.sea, lineWidth: 3, lineJoin: 'round' });
  pen.setLineDash([]);
  pen.strokeText(short, x, y);
  pen.fillText(short, x, y);
}

/** A track's name, on the side of it that has room. */
export function name(view, text, at, ink, options) {
  const side = view.px(at.x) > view.width - 90 ? -1 : 1;
  const x = view.px(at.x) + 13 * side;
  const isFree = (row) => view.names.every((other) => Math.abs(other.x - x) > 55 || Math.abs(other.y - row) > 12);
  const y = [-10, 18, -24].map((shift) => view.py(at.y) + shift).find(isFree) ?? view.py(at.y) - 10;
  view.names.push({ x, y });
  label(view.pen, text, x, y, ink, { ...options, align: side > 0 ? 'left' : 'right' });
}

/** Whether the cloud was still a ring or an arc, whose mean is no place that the object has been. */
const isVague = ({ reading, spread }) => reading?.range > 0 && reading.bearing === null && spread > reading.range / 4;

/** The 95% ellipse's half axes in metres, and the angle of the long one from east. */
export function axes({ xx, xy, yy }) {
  const mean = (xx + yy) / 2;
  const gap = Math.hypot((xx - yy) / 2, xy);
  return {
    long: Math.sqrt(CHI_SQUARED_95 * (mean + gap)),
    short: Math.sqrt(CHI_SQUARED_95 * Math.max(0, mean - gap)),
    angle: Math.atan2(2 * xy, xx - yy) / 2,
  };
}

export function ellipse(view, track, at, alpha) {
  const { long, short, angle } = axes(track);
  const scale = view.pixelsPerMetre(at.y);
  if (!(long * scale > 3)) return;
  const wide = track.trail.slice(-3).some(isVague); // It would drown the ring that it stands for.
  view.pen.beginPath();
  view.pen.ellipse(view.px(at.x), view.py(at.y), long * scale, short * scale, -angle, 0, TURN);
  if (!wide) fill(view.pen, colour.estimate, 0.09 * alpha);
  stroke(view.pen, colour.estimate, (wide ? 0.22 : 0.6) * alpha);
}

/** An arrow along the velocity, or a dot where the direction means little. */
export function marker(view, track, at, alpha, size = 6) {
  const { pen } = view;
  const [x, y] = [view.px(at.x), view.py(at.y)];
  const speed = Math.hypot(track.vx, track.vy);
  pen.beginPath();
  if (speed > 0.1 * Math.sqrt(track.xx + track.yy)) {
    const [east, south] = [size * track.vx / speed, -size * track.vy / speed];
    for (const [ahead, aside] of [[1.3, 0], [-0.9, 0.8], [-0.4, 0], [-0.9, -0.8]]) {
      pen.lineTo(x + ahead * east - aside * south, y + ahead * south + aside * east);
    }
    pen.closePath();
  } else {
    pen.arc(x, y, 0.65 * size, 0, TURN);
  }
  stroke(pen, colour.sea, alpha, 2.5);
  fill(pen, colour.estimate, alpha);
}

/** The path so far, fading with age. It leaves out steps at which the place was still unknown. */
export function trail(view, track, at, alpha) {
  const spread = Math.sqrt(track.xx + track.yy);
  const steps = track.trail.slice(0, -1).filter((step) => !isVague(step));
  if (track.trail.slice(-1).some(isVague)) return;
  const points = [...steps.slice(steps.findLastIndex((step) => step.spread > 4 * spread) + 1), at];
  const part = 6;
  for (let end = points.length; end > 1; end -= part) {
    view.pen.beginPath();
    for (const point of points.slice(Math.max(0, end - part - 1), end)) {
      view.pen.lineTo(view.pxNear(point.x, at.x), view.py(point.y));
    }
    stroke(view.pen, colour.estimate, 0.85 * alpha * end / points.length, 1.6);
  }
}

export function cross(pen, x, y, size, ink, alpha, upright = false) {
  const [a, b] = upright ? [size, 0] : [size, size];
  pen.beginPath();
  pen.moveTo(x - a, y - b);
  pen.lineTo(x + a, y + b);
  pen.moveTo(x + b, y - a);
  pen.lineTo(x - b, y + a);
  stroke(pen, colour.sea, alpha, 4);
  stroke(pen, ink, alpha, 1.6);
}

/** Readings that are points: fixes, and ranges with a bearing. */
export function fixes(view, steps, alpha, radius = 1.6) {
  steps.forEach(({ reading, status }, i) => {
    if (!reading || (reading.range === null) !== (reading.bearing === null)) return;
    const reach = reading.range * view.pixelsPerMetre(reading.y);
    const x = view.px(reading.x) + reach * Math.sin(reading.bearing * RADIANS);
    const y = view.py(reading.y) - reach * Math.cos(reading.bearing * RADIANS);
    const fresh = alpha * (i + 1) / steps.length;
    if (status === 'outlier') {
      cross(view.pen, x, y, 3.5, colour.outlier, Math.sqrt(fresh));
    } else {
      view.pen.beginPath();
      view.pen.arc(x, y, radius, 0, TURN);
      fill(view.pen, colour.reading, 0.9 * fresh);
    }
  });
}

/** Each sensor's newest range as a circle, or its bearing as a ray. */
export function loci(view, steps) {
  const newest = new Map();
  for (const step of steps.slice(-12)) {
    const { reading } = step;
    if (reading && (reading.range === null) !== (reading.bearing === null)) {
      newest.set(`${reading.x},${reading.y}`, step);
    }
  }
  for (const { reading, status } of newest.values()) {
    const [x, y] = [view.px(reading.x), view.py(reading.y)];
    const far = Math.hypot(x, y) + view.width + view.height;
    view.pen.beginPath();
    if (reading.range === null) {
      view.pen.moveTo(x, y);
      view.pen.lineTo(x + far * Math.sin(reading.bearing * RADIANS), y - far * Math.cos(reading.bearing * RADIANS));
    } else {
      view.pen.arc(x, y, reading.range * view.pixelsPerMetre(reading.y), 0, TURN);
    }
    stroke(view.pen, status === 'outlier' ? colour.outlier : colour.reading, 0.55);
  }
}

export function particles(view, points, size) {
  Object.assign(view.pen, { fillStyle: colour.particle, globalAlpha: 0.75 });
  for (const { x, y } of points) view.pen.fillRect(view.px(x) - size / 2, view.py(y) - size / 2, size, size);
}

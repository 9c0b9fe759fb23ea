// Leaflet pans, zooms and shows tiles. Everything else is drawn on one canvas, since a layer for
// each track would not carry thousands.
import * as backdrop from './backdrop.js';
import { zonesOf } from './feed.js';
import { Glide } from './glide.js';
import * as paint from './paint.js';
import { METRES_PER_DEGREE, View } from './view.js';
import { byId, wrapped } from './words.js';

const MOST_LABELLED = 40;
const MOST_ANIMATED = 300;
const MOST_DETAILED = 1500;
const CLICK_PIXELS = 18;
const GLIDE_MILLIS = 500;

export class TrackMap {
  constructor(geodetic, setup, onChoose) {
    this.geodetic = geodetic;
    this.zones = zonesOf(setup, geodetic);
    this.sensors = setup.sensors.filter((sensor) => sensor.geodetic === geodetic);
    this.tracks = new Map();
    this.leaflet = L.map('map', {
      crs: geodetic ? L.CRS.EPSG3857 : L.CRS.Simple,
      minZoom: geodetic ? 1 : -22,
      maxZoom: geodetic ? 25 : 11,
      zoomSnap: 0,
      zoomAnimation: false,
      wheelPxPerZoomLevel: 40,
      attributionControl: false,
    }).setView([0, 0], 1);
    if (geodetic && setup.tiles) this.addTiles(setup);
    this.canvas = byId('map').appendChild(document.createElement('canvas'));
    new ResizeObserver(() => this.leaflet.invalidateSize()).observe(byId('map'));
    this.leaflet.on('move zoom resize', () => { this.dirty = true; });
    this.leaflet.on('mousemove', (event) => byId('map').classList.toggle('pointing', !!this.under(event)));
    this.leaflet.on('click', (event) => {
      const track = this.under(event);
      if (track) onChoose(track.id);
    });
  }

  addTiles({ tiles, attribution }) {
    L.tileLayer(tiles, { maxZoom: 25, maxNativeZoom: 19 }).addTo(this.leaflet);
    if (attribution) {
      L.control.attribution({ prefix: false, position: 'bottomright' }).addTo(this.leaflet)
        .getContainer().textContent = attribution;
    }
  }

  /** What the server is to send: a little more than is on the screen. */
  query() {
    return { geodetic: this.geodetic, bbox: this.leaflet.getBounds().pad(0.25).toBBoxString() };
  }

  fit(points, margin) {
    if (points.length === 0) return;
    const first = points[0].x;
    const bounds = L.latLngBounds(points.map(({ x, y }) => [y, this.geodetic ? first + wrapped(x - first) : x]));
    const spread = Math.max(1, 20 * paint.axes({ xx: 0, xy: 0, yy: 0, ...points[0] }).long);
    const least = this.geodetic ? spread / METRES_PER_DEGREE : spread;
    const { lat, lng } = bounds.getCenter();
    bounds.extend([lat - least / 2, lng]).extend([lat + least / 2, lng]);
    this.leaflet.fitBounds(bounds.pad(margin), { animate: false });
  }

  reveal({ x, y }) {
    if (!this.leaflet.getBounds().contains([y, x])) this.leaflet.panTo([y, x], { animate: false });
  }

  show(tracks, now) {
    const before = this.tracks;
    this.tracks = new Map();
    for (const track of tracks) {
      const old = before.get(track.id);
      const moved = old?.time !== track.time;
      track.heard = moved ? now : old.heard;
      track.period = old && moved ? now - old.heard : old?.period;
      if (tracks.length <= MOST_ANIMATED) {
        track.glide = old?.glide ?? new Glide(this.geodetic, GLIDE_MILLIS);
        if (moved || !old.glide) track.glide.moveTo([{ x: track.x, y: track.y }], now);
      }
      this.tracks.set(track.id, track);
    }
    this.movingUntil = tracks.length <= MOST_ANIMATED ? now + GLIDE_MILLIS : now;
    this.dirty = true;
  }

  under({ containerPoint }) {
    let [nearest, best] = [null, CLICK_PIXELS];
    for (const track of this.view ? this.tracks.values() : []) {
      const away = Math.hypot(this.view.px(track.x) - containerPoint.x, this.view.py(track.y) - containerPoint.y);
      if (away < best) [nearest, best] = [track, away];
    }
    return nearest;
  }

  /** Draws only when something has changed, and eases only while there are few tracks. */
  draw(chosen, now) {
    const easing = now < this.movingUntil || (this.tracks.size <= MOST_ANIMATED && chosen?.cloud.isMoving(now));
    if (!this.dirty && !easing) return;
    this.dirty = false;
    const { lat, lng } = this.leaflet.getCenter();
    const scale = 2 ** this.leaflet.getZoom() * (this.geodetic ? 256 / 360 : 1);
    const view = new View(this.canvas, this.geodetic, { x: lng, y: lat }, scale);
    this.view = view;
    backdrop.graticule(view);
    backdrop.zones(view, this.zones);
    backdrop.sensors(view, this.sensors, chosen?.detail.trail ?? [], this.sensors.length <= MOST_LABELLED);
    if (this.tracks.size > MOST_DETAILED) {
      Object.assign(view.pen, { fillStyle: paint.colour.estimate, globalAlpha: 0.75 });
      for (const { x, y } of this.tracks.values()) view.pen.fillRect(view.px(x) - 1, view.py(y) - 1, 2, 2);
    } else {
      for (const track of this.tracks.values()) {
        if (track.id !== chosen?.detail.id) this.drawTrack(view, track, now);
      }
    }
    if (chosen) drawChosen(view, chosen, now);
    backdrop.scaleBar(view);
  }

  drawTrack(view, track, now) {
    const at = track.glide?.at(now)[0] ?? track;
    const silent = now - track.heard > Math.max(2000, 3 * (track.period ?? Infinity));
    const alpha = silent ? 0.35 : 1;
    paint.fixes(view, track.trail.slice(-36), alpha);
    paint.trail(view, track, at, alpha);
    paint.ellipse(view, track, at, alpha);
    paint.marker(view, track, at, alpha, this.tracks.size > MOST_ANIMATED ? 4 : 6);
    if (this.tracks.size <= MOST_LABELLED) {
      const text = silent ? `${track.id} (silent)` : track.id;
      paint.name(view, text, at, paint.colour.text, { alpha: 0.8 * alpha });
    }
  }
}

function drawChosen(view, { detail, mean, cloud }, now) {
  const [at] = mean.at(now);
  paint.loci(view, detail.trail);
  paint.fixes(view, detail.trail, 1);
  paint.trail(view, detail, at, 1);
  paint.ellipse(view, detail, at, 1);
  paint.particles(view, cloud.at(now), 2);
  paint.marker(view, detail, at, 1, 5);
  paint.name(view, detail.id, at, paint.colour.particle, { size: 13, weight: 600 });
}

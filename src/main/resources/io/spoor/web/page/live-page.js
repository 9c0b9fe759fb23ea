// The live page: what is selected, and the loops that keep it up to date.
import { CloseUp } from './close-up.js';
import { EssChart } from './ess-chart.js';
import { showEvents } from './event-list.js';
import { fetchRisk, fetchSetup, fetchTrack, fetchView, repeat } from './api.js';
import { PointAnimation } from './animation.js';
import { LiveMap } from './live-map.js';
import { showConnection, showNotice, showRisk, showTrack, showMetrics } from './panels.js';
import { offset } from './viewport.js';
import { byId, count, setText } from './format.js';

const VIEW_MILLIS = 450;
const TRACK_MILLIS = 230;
const RISK_MILLIS = 2500;
const FRAME_MILLIS = 30;
const MAX_SUGGESTED = 50;

let setup, chart, map, closeUp;
let featured = null;
let fitWanted = true;
/** A fleet that doubles is fitted again, until the user moves the map. */
let refitAt = 0;
/** The selected track with its animated mean and cloud; null until it has arrived. */
let selected = null;

/** The URL holds the selection, so that it can be shared. Without one, the demo chooses. */
const selectedId = () => new URLSearchParams(location.hash.slice(1)).get('track');
const wantedId = () => selectedId() ?? featured;

function select(id) {
  location.hash = id === null ? '' : new URLSearchParams({ track: id }).toString();
}

function start() {
  // Without particles, the server is `spoor view`, and the page leaves out what only a tracker knows.
  document.body.classList.toggle('from-topic', !setup.hasParticles);
  byId('truth-key').hidden = !setup.extent;
}

/** The first tracks settle the frame, and with it the kind of map. */
function openMap(geodetic) {
  map = new LiveMap(geodetic, setup, select);
  closeUp = new CloseUp(map);
  byId('zones').hidden = map.zones.length === 0;
  byId('area-key').hidden = map.area.length === 0;
  for (const name of new Set(map.zones.map((zone) => zone.name))) byId('zone').add(new Option(name, name));
}

async function refreshView() {
  if (!setup) {
    setup = await fetchSetup();
    start();
  }
  const fitting = fitWanted;
  const view = await fetchView(!map ? {} : fitting ? { geodetic: map.geodetic } : map.query());
  showMetrics(view, setup);
  showNotice(view);
  byId('events').hidden = view.events.length === 0;
  showEvents(view.events, ({ id }) => select(id));
  featured = view.featured;
  byId('tentative-key').hidden = view.detections.length === 0;
  const points = [...view.tracks, ...view.detections.flat()];
  if (!map && points.length === 0) return;
  if (!map) openMap(view.geodetic);
  if (fitting) {
    fitWanted = false;
    refitAt = 2 * Math.max(1, view.metrics.tracks);
    fit(points);
  } else if (!map.movedByUser && view.metrics.tracks >= refitAt) {
    fitWanted = true;
  }
  map.show(view, performance.now());
}

function fit(tracks) {
  const { extent } = setup;
  if (extent) {
    map.fit([{ x: extent.west, y: extent.south }, { x: extent.east, y: extent.north }], 0.03);
  } else {
    map.fit([...tracks, ...map.landmarks(tracks)], 0.15);
  }
}

async function refreshTrack() {
  const id = wantedId();
  if (!map) return;
  const detail = id === null ? null : await fetchTrack(id);
  if (id !== wantedId()) return;
  if (detail && detail.geodetic === map.geodetic) {
    showSelected(detail);
  } else if (selectedId() !== null && featured !== null && selected?.detail.id === id) {
    select(null); // One of the demo's tracks has ended.
  } else if (selectedId() !== null || id === null) {
    selected = null;
    setText('prompt', id === null
      ? 'Select a track on the map to see its details.'
      : `This map has no track “${id}”. It may have ended${setup.hasParticles ? ', or be on another instance’s partition' : ''}.`);
  }
  byId('selected').hidden = !selected;
  byId('prompt').hidden = !!selected;
  byId('feature').hidden = featured === null || selectedId() === null;
  map.dirty = true;
}

function showSelected(detail) {
  const now = performance.now();
  const fresh = selected?.detail.id !== detail.id;
  if (fresh) {
    selected = { mean: new PointAnimation(map.geodetic, TRACK_MILLIS), cloud: new PointAnimation(map.geodetic, TRACK_MILLIS) };
    if (selectedId() !== null) map.reveal(detail);
    chooseNearestZone(detail);
  }
  if (fresh || String(selected.detail.track) !== String(detail.track)) {
    selected.mean.moveTo([{ x: detail.x, y: detail.y }], now);
    selected.cloud.morphTo(detail.cloud.map(([x, y]) => ({ x, y })), now);
  }
  selected.detail = detail;
  showTrack(detail, setup);
  chart ??= new EssChart(setup.resampleBelow);
  chart.show(detail.history);
  if (fresh) resetRisk();
}

function chooseNearestZone(track) {
  const away = ({ box }) => {
    const { x, y } = offset(map.geodetic, track, { x: (box.west + box.east) / 2, y: (box.south + box.north) / 2 });
    return Math.hypot(x, y);
  };
  if (map.zones.length > 0) byId('zone').value = map.zones.reduce((a, b) => (away(b) < away(a) ? b : a)).name;
}

async function refreshRisk() {
  const [id, zone] = [selected?.detail.id, byId('zone').value];
  if (id === undefined || map.zones.length === 0 || !setup.hasParticles) return;
  const risk = await fetchRisk(id, zone);
  if (id === selected?.detail.id && zone === byId('zone').value) showRisk(risk);
}

function resetRisk() {
  showRisk(null);
  refreshRisk().catch(() => showRisk(null));
}

function suggestIds() {
  const ids = [...map?.tracks.keys() ?? []].filter((id) => id.includes(byId('find').value));
  byId('ids').replaceChildren(...ids.slice(0, MAX_SUGGESTED).sort().map((id) => new Option('', id)));
}

let lastFrame = 0;
function drawFrame() {
  requestAnimationFrame(drawFrame);
  const now = performance.now();
  if (!map || (now - lastFrame < FRAME_MILLIS && !map.dirty)) return;
  lastFrame = now;
  map.draw(selected, now);
  if (selected) closeUp.draw(selected, now);
}

function find(event) {
  event.preventDefault();
  if (byId('find').value) select(byId('find').value);
}

const onNoResponse = () => showConnection('No answer from the server');
addEventListener('hashchange', () => refreshTrack().catch(onNoResponse));
byId('tools').addEventListener('submit', find);
byId('find').addEventListener('change', find);
byId('find').addEventListener('focus', suggestIds);
byId('find').addEventListener('input', suggestIds);
byId('fit').addEventListener('click', () => { fitWanted = true; });
byId('feature').addEventListener('click', () => select(null));
byId('zone').addEventListener('change', resetRisk);
repeat(VIEW_MILLIS, refreshView, onNoResponse);
repeat(TRACK_MILLIS, refreshTrack);
repeat(RISK_MILLIS, refreshRisk, () => showRisk(null));
drawFrame();

// The live page: what is chosen, and the loops that keep it fresh.
import { CloseUp } from './closeup.js';
import { EssChart } from './ess.js';
import { fetchRisk, fetchSetup, fetchTrack, fetchView, repeat } from './feed.js';
import { Glide } from './glide.js';
import { TrackMap } from './map.js';
import { showLink, showNotice, showRisk, showTrack, showVitals } from './readouts.js';
import { offset } from './view.js';
import { byId, count, say } from './words.js';

const VIEW_MILLIS = 450;
const TRACK_MILLIS = 230;
const RISK_MILLIS = 2500;
const FRAME_MILLIS = 30;
const MOST_SUGGESTED = 50;

let setup, chart, map, closeUp;
let featured = null;
let fitWanted = true;
/** A fleet that doubles is fitted again, until the user takes hold of the map. */
let refitAt = 0;
let handled = false;
/** The chosen track with its eased mean and cloud; null until it has arrived. */
let chosen = null;

/** The address holds the choice, so that it can be shared. Without one, the demo chooses. */
const pickedId = () => new URLSearchParams(location.hash.slice(1)).get('track');
const wantedId = () => pickedId() ?? featured;

function pick(id) {
  location.hash = id === null ? '' : new URLSearchParams({ track: id }).toString();
}

function start() {
  chart = new EssChart(setup);
  say('method', `${count(setup.particles)} particles a track, method ${setup.method}`);
  byId('truth-key').hidden = !setup.stage;
}

/** The first tracks settle the frame, and with it the kind of map. */
function openMap(geodetic) {
  map = new TrackMap(geodetic, setup, pick);
  closeUp = new CloseUp(map);
  byId('zones').hidden = map.zones.length === 0;
  for (const name of new Set(map.zones.map((zone) => zone.name))) byId('zone').add(new Option(name, name));
}

async function refreshView() {
  if (!setup) {
    setup = await fetchSetup();
    start();
  }
  const fitting = fitWanted;
  const view = await fetchView(!map ? {} : fitting ? { geodetic: map.geodetic } : map.query());
  showVitals(view);
  showNotice(view);
  featured = view.featured;
  if (!map && view.tracks.length === 0) return;
  if (!map) openMap(view.geodetic);
  if (fitting) {
    fitWanted = false;
    refitAt = 2 * Math.max(1, view.pulse.tracks);
    fit(view.tracks);
  } else if (!handled && view.pulse.tracks >= refitAt) {
    fitWanted = true;
  }
  map.show(view.tracks, performance.now());
}

function fit(tracks) {
  const { stage } = setup;
  if (stage) {
    map.fit([{ x: stage.west, y: stage.south }, { x: stage.east, y: stage.north }], 0.03);
  } else {
    map.fit([...tracks, ...map.sensors.map(({ at: [x, y] }) => ({ x, y }))], 0.15);
  }
}

async function refreshTrack() {
  const id = wantedId();
  if (!map) return;
  const detail = id === null ? null : await fetchTrack(id);
  if (id !== wantedId()) return;
  if (detail && detail.geodetic === map.geodetic) {
    adopt(detail);
  } else if (pickedId() !== null && featured !== null && chosen?.detail.id === id) {
    pick(null); // One of the demo's tracks has ended.
  } else if (pickedId() !== null || id === null) {
    chosen = null;
    say('prompt', id === null
      ? 'Choose a track on the map to see its particles.'
      : `This map has no track “${id}”. It may have ended, or be on another instance’s partition.`);
  }
  byId('chosen').hidden = !chosen;
  byId('prompt').hidden = !!chosen;
  byId('feature').hidden = featured === null || pickedId() === null;
  map.dirty = true;
}

function adopt(detail) {
  const now = performance.now();
  const fresh = chosen?.detail.id !== detail.id;
  if (fresh) {
    chosen = { mean: new Glide(map.geodetic, TRACK_MILLIS), cloud: new Glide(map.geodetic, TRACK_MILLIS) };
    if (pickedId() !== null) map.reveal(detail);
    chooseNearestZone(detail);
  }
  if (fresh || String(chosen.detail.cloud[0]) !== String(detail.cloud[0])) {
    chosen.mean.moveTo([{ x: detail.x, y: detail.y }], now);
    chosen.cloud.flowTo(detail.cloud.map(([x, y]) => ({ x, y })), now);
  }
  chosen.detail = detail;
  showTrack(detail, setup.particles);
  chart.show(detail.history);
  if (fresh) askRiskAnew();
}

function chooseNearestZone(track) {
  const away = ({ box }) => {
    const { x, y } = offset(map.geodetic, track, { x: (box.west + box.east) / 2, y: (box.south + box.north) / 2 });
    return Math.hypot(x, y);
  };
  if (map.zones.length > 0) byId('zone').value = map.zones.reduce((a, b) => (away(b) < away(a) ? b : a)).name;
}

async function refreshRisk() {
  const [id, zone] = [chosen?.detail.id, byId('zone').value];
  if (id === undefined || map.zones.length === 0) return;
  const risk = await fetchRisk(id, zone);
  if (id === chosen?.detail.id && zone === byId('zone').value) showRisk(risk);
}

function askRiskAnew() {
  showRisk(null);
  refreshRisk().catch(() => showRisk(null));
}

function suggestIds() {
  const ids = [...map?.tracks.keys() ?? []].filter((id) => id.includes(byId('find').value));
  byId('ids').replaceChildren(...ids.slice(0, MOST_SUGGESTED).sort().map((id) => new Option('', id)));
}

let lastFrame = 0;
function draw() {
  requestAnimationFrame(draw);
  const now = performance.now();
  if (!map || (now - lastFrame < FRAME_MILLIS && !map.dirty)) return;
  lastFrame = now;
  map.draw(chosen, now);
  if (chosen) closeUp.draw(chosen, now);
}

function find(event) {
  event.preventDefault();
  if (byId('find').value) pick(byId('find').value);
}

const lost = () => showLink('No answer from the tracker');
addEventListener('hashchange', () => refreshTrack().catch(lost));
byId('tools').addEventListener('submit', find);
byId('find').addEventListener('change', find);
byId('find').addEventListener('focus', suggestIds);
byId('find').addEventListener('input', suggestIds);
byId('fit').addEventListener('click', () => { fitWanted = true; });
for (const gesture of ['pointerdown', 'wheel', 'keydown']) {
  byId('map').addEventListener(gesture, () => { handled = true; }, { capture: true, passive: true });
}
byId('feature').addEventListener('click', () => pick(null));
byId('zone').addEventListener('change', askRiskAnew);
repeat(VIEW_MILLIS, refreshView, lost);
repeat(TRACK_MILLIS, refreshTrack);
repeat(RISK_MILLIS, refreshRisk, () => showRisk(null));
draw();

// The replay report: its texts, and what is selected at which time.
import { showEvents } from './event-list.js';
import { byId, count, element, setText, timeSpan } from './format.js';
import { showEstimate } from './panels.js';
import { readReport } from './report-data.js';
import { ReportMap } from './report-map.js';
import { TimeAxis } from './time-axis.js';
import { Timeline } from './timeline.js';

const MAX_LISTED_EVENTS = 200;
const GRACE_FRACTION = 0.01;

const report = readReport();
const tracks = [...report.tracks.values()];
const axis = new TimeAxis(report.timeline.length > 0 ? report.timeline : [{ first: 0, last: 0 }]);
const map = new ReportMap(report, GRACE_FRACTION * axis.millis, (id, point) => {
  // A click on a marker keeps the time. A click elsewhere on a track goes to when the object was there.
  const marker = report.tracks.get(id).at(time);
  const isOnMarker = Math.hypot(map.view.px(marker.x) - map.view.px(point.x), map.view.py(marker.y) - map.view.py(point.y)) < 10;
  select(id);
  if (!isOnMarker) timeline.seek(point.time);
});
const timeline = tracks.length > 0 ? new Timeline(report, axis, showTime) : null;
let time = 0;
let selected = null;

function showTexts() {
  const list = (id, lines) => byId(id).replaceChildren(...lines.map((line) => element('li', '', line.trim())));
  document.title = `${report.title} – Spoor report`;
  setText('title', report.title);
  for (const [name, total] of Object.entries(report.totals)) setText(name, count(total));
  setText('span', timeSpan(axis.timeAt(1) - axis.timeAt(0)));
  list('input', report.input);
  list('warning-list', report.warnings);
  list('thinning-list', report.thinning);
  list('method', report.method);
  setText('notice', `Thinned to ${count(map.points.length)} of ${count(report.totals.estimates)} estimates`);
  byId('notice').hidden = map.points.length >= report.totals.estimates;
  byId('warnings').hidden = report.warnings.length === 0;
  byId('thinning').hidden = report.thinning.length === 0;
  byId('zone-key').hidden = map.zones.length === 0;
  byId('area-key').hidden = map.area.length === 0;
  byId('mode-key').hidden = !map.points.some((point) => point.modes.length > 0);
  byId('ids').replaceChildren(...[...report.tracks.keys()].sort().map((id) => new Option('', id)));
  byId('kind').replaceChildren(new Option('everything', ''),
    ...[...new Set(report.events.map((event) => event.kind))].sort().map((kind) => new Option(kind, kind)));
}

function showTime(newTime) {
  time = newTime;
  map.dirty = true;
  if (selected) {
    const estimate = selected.at(time);
    showEstimate(report.geodetic, estimate);
    setText('ess-now', `${count(estimate.ess)} of ${count(estimate.particles)}`);
  }
}

function select(id) {
  selected = report.tracks.get(id) ?? null;
  byId('selected').hidden = !selected;
  byId('prompt').hidden = !!selected || !timeline;
  listEvents();
  showTime(time);
}

function listEvents() {
  const kind = byId('kind').value;
  const events = report.events.filter((event) =>
    (!selected || tracks.length === 1 || event.id === selected.id) && (!kind || event.kind === kind));
  byId('events').hidden = report.events.length === 0;
  showEvents(events.slice(0, MAX_LISTED_EVENTS), goTo);
  setText('event-count', events.length === 0 ? 'Nothing for this track'
    : events.length > MAX_LISTED_EVENTS ? `The first ${MAX_LISTED_EVENTS} of ${count(events.length)}` : '');
  timeline?.show(selected, events);
}

function goTo(event) {
  if (report.tracks.has(event.id)) select(event.id);
  timeline?.seek(event.time);
  if (event.at) map.reveal(event);
}

function find(event) {
  event.preventDefault();
  const id = byId('find').value;
  select(id);
  if (selected) {
    map.fitTracks([selected]);
    if (!selected.isLiveAt(time, 0)) timeline.seek(selected.points.at(-1).time);
  } else if (id) {
    setText('prompt', `The map has no track “${id}”.${report.thinning.length > 0 ? ' It may have been thinned out.' : ''}`);
  }
}

function showAll() {
  select(tracks.length === 1 ? tracks[0].id : null);
  map.fitTracks(tracks);
}

/** The latest time at which at least half as many tracks are live as at the busiest. */
function openingTime() {
  const times = Array.from({ length: 51 }, (unused, i) => axis.timeAt(i / 50));
  const live = times.map((each) => tracks.filter((track) => track.isLiveAt(each, map.graceMillis)).length);
  return times[live.findLastIndex((n) => 2 * n >= Math.max(...live))];
}

function drawFrame(now, before = now) {
  requestAnimationFrame((next) => drawFrame(next, now));
  timeline?.advance(now - before);
  map.draw(time, selected);
}

byId('tools').addEventListener('submit', find);
byId('find').addEventListener('change', find);
byId('fit').addEventListener('click', showAll);
byId('kind').addEventListener('change', listEvents);
byId('timeline').hidden = !timeline;
showTexts();
timeline?.seek(openingTime());
map.leaflet.invalidateSize();
map.leaflet.on('resize', () => {
  if (!map.movedByUser) map.fitTracks(selected ? [selected] : tracks);
});
showAll();
drawFrame(performance.now());

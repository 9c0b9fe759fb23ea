// Reads what ReplayReport.java wrote into the page, and looks tracks up by time.
import { byId } from './format.js';
import { observationOf, stateOf } from './payload.js';

const MIN_STEPS_FOR_SILENCE = 10;

/** The index of the last element whose value is at most the limit, or -1. The values must ascend. */
export function lastAtMost(elements, value, limit) {
  let [low, high] = [0, elements.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (value(elements[middle]) <= limit) low = middle + 1; else high = middle;
  }
  return low - 1;
}

class RecordedTrack {
  constructor(id, rows) {
    this.id = id;
    this.points = rows.map(([state, observation, status, ess, particles, segment]) => {
      const point = stateOf(state);
      const rmse = Math.sqrt(point.xx + point.yy);
      return Object.assign(point, { id, status, ess, particles, segment, rmse, observation: observationOf(observation) });
    }).sort((a, b) => a.time - b.time);
    const steps = Float64Array.from(this.points.slice(1), (point, i) => point.time - this.points[i].time).sort();
    this.usualStep = steps[steps.length >> 1] ?? 0;
    // Many observations may share a time, so a silence is measured against the longer steps.
    const longStep = steps[Math.floor(0.9 * steps.length)];
    this.points.forEach((point, i) => {
      point.afterSilence = longStep > 0 && point.time - this.points[i - 1]?.time > MIN_STEPS_FOR_SILENCE * longStep;
    });
  }

  indexAt(time) {
    return lastAtMost(this.points, (point) => point.time, time);
  }

  /** Whether the track is under way at that time, or had an estimate no more than a few steps before it. */
  isLiveAt(time, graceMillis) {
    const i = this.indexAt(time);
    if (i < 0) return false;
    const [point, next] = [this.points[i], this.points[i + 1]];
    return next?.segment === point.segment || time - point.time <= Math.max(graceMillis, 3 * this.usualStep);
  }

  /** The last estimate at that time, or else the first, with the points before it as its trail. */
  at(time) {
    const i = Math.max(0, this.indexAt(time));
    return { ...this.points[i], trail: this.points.slice(Math.max(0, i - 11), i + 1) };
  }
}

export function readReport() {
  const report = JSON.parse(byId('data').textContent);
  report.tracks = new Map(report.tracks.map(([id, rows]) => [id, new RecordedTrack(id, rows)]));
  report.timeline = report.timeline.map(([first, last, mean, min]) => ({ first, last, mean, min }));
  report.detections = report.detections.map(([time, [x, y]]) => ({ time, x, y })).sort((a, b) => a.time - b.time);
  // A record that was rejected before the first estimate has no time of its own.
  const start = report.timeline[0]?.first ?? 0;
  report.events = report.events
    .map((event) => ({ ...event, time: Math.max(start, event.time), x: event.at?.[0], y: event.at?.[1] }))
    .sort((a, b) => a.time - b.time);
  return report;
}

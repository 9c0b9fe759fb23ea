// The page's figures: the header's, and the selected track's.
import { axes } from './draw.js';
import { byId, coordinates, count, dateTime, duration, metres, probability, ranges, rounded, setText } from './format.js';

export function showConnection(text, live = false) {
  setText('connection', text);
  byId('connection').classList.toggle('live', live);
}

export function showMetrics({ metrics, accuracy, ready, partitions }, { hasParticles }) {
  const rejects = Object.entries(metrics.rejects).sort((a, b) => b[1] - a[1]);
  showConnection(ready ? 'Live' : 'Waiting for Kafka', ready);
  setText('tracks', count(metrics.tracks));
  setText('throughput', count(metrics.recordsPerSecond));
  setText('latency', metrics.recordsPerSecond > 0 ? duration(metrics.latencyMillis) : '–');
  setText('rejects', count(rejects.reduce((sum, [, n]) => sum + n, 0)));
  setText('reasons', rejects.map(([reason, n]) => `${reason}\u00a0${count(n)}`).join(' · '));
  setText('partitions', hasParticles
    ? `This instance shows only its own partitions: ${ranges(partitions) || 'none'}`
    : `The committed estimates of all instances, from ${count(partitions.length)} partitions`);
  byId('accuracy').hidden = !accuracy;
  if (accuracy) {
    setText('estimate-error', metres(accuracy.estimates));
    setText('fix-error', `from fixes ${metres(accuracy.fixes)} off`);
  }
}

export function showNotice({ metrics, tracks, inView, otherFrame, geodetic }) {
  let text = '';
  if (metrics.tracks === 0) {
    text = 'Waiting for the first track';
  } else if (inView > tracks.length) {
    text = `Showing ${count(tracks.length)} of ${count(inView)} tracks here; zoom in for the rest`;
  } else if (otherFrame > 0) {
    text = `Not shown: ${count(otherFrame)} in the ${geodetic ? 'local' : 'geodetic'} frame`;
  } else if (inView === 0) {
    text = 'No track has reported in this part of the map';
  }
  setText('notice', text);
  byId('notice').hidden = !text;
}

/** The part of the selected track's panel that the report has too. */
export function showEstimate(geodetic, estimate) {
  setText('name', estimate.label ?? estimate.id);
  setText('status', estimate.status);
  byId('status').classList.toggle('warning', ['outlier', 'restarted'].includes(estimate.status));
  setText('ellipse-size', metres(axes(estimate).long));
  setText('speed', `${rounded(Math.hypot(estimate.vx, estimate.vy))} m/s`);
  setText('position', `${coordinates(geodetic, estimate)} at ${dateTime(estimate.time)} UTC`);
  const remarks = [];
  if (estimate.existence !== null) remarks.push(`Probability that the object exists: ${probability(estimate.existence)}.`);
  if (estimate.modes.length > 0) remarks.push(`Separate peaks: ${estimate.modes.map(({ p }) => probability(p)).join(', ')}.`);
  setText('remarks', remarks.join(' '));
}

export function showTrack(detail, { method }) {
  const { particles } = detail;
  setText('method', `${count(particles)} particles, method ${method}`);
  showEstimate(detail.geodetic, detail);
  setText('note', detail.note ?? '');
  for (const fact of ['error', 'height']) {
    byId(`${fact}-fact`).hidden = detail[fact] === null;
    setText(fact, metres(detail[fact] ?? 0));
  }
  setText('ess-now', `${count(detail.ess)} of ${count(particles)}`);

  const zone = byId('zone').value;
  const probabilities = new Map(Object.entries(detail.zones));
  setText('p-now', probability(probabilities.get(zone)?.p ?? 0));
  const others = [...probabilities].filter(([name, { p }]) => name !== zone && p >= 0.001);
  setText('inside', others.map(([name, { p }]) => `Now in ${name}: ${probability(p)}`).join(' · '));
}

export function showRisk(risk) {
  setText('p-at', risk?.at ? probability(risk.at.p) : '–');
  setText('p-within', risk?.within ? probability(risk.within.p) : '–');
}

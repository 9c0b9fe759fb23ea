// The page's figures: the header's, and the chosen track's.
import { axes } from './paint.js';
import { brief, byId, chance, count, duration, latitude, longitude, metres, runs, say } from './words.js';

export function showLink(words, live = false) {
  say('link', words);
  byId('link').classList.toggle('live', live);
}

export function showVitals({ pulse, accuracy, ready, partitions }) {
  const rejects = Object.entries(pulse.rejects).sort((a, b) => b[1] - a[1]);
  showLink(ready ? 'Live' : 'Waiting for Kafka', ready);
  say('tracks', count(pulse.tracks));
  say('throughput', count(pulse.recordsPerSecond));
  say('latency', pulse.recordsPerSecond > 0 ? duration(pulse.latencyMillis) : '–');
  say('rejects', count(rejects.reduce((sum, [, n]) => sum + n, 0)));
  say('reasons', rejects.map(([reason, n]) => `${reason}\u00a0${count(n)}`).join(' · '));
  say('partitions', `This instance shows only its own partitions: ${runs(partitions) || 'none'}`);
  byId('accuracy').hidden = !accuracy;
  if (accuracy) {
    say('estimate-error', metres(accuracy.estimates));
    say('reading-error', `from fixes ${metres(accuracy.readings)} off`);
  }
}

export function showNotice({ pulse, tracks, inView, otherFrame, geodetic }) {
  let words = '';
  if (pulse.tracks === 0) {
    words = 'Waiting for the first track';
  } else if (inView > tracks.length) {
    words = `Showing ${count(tracks.length)} of ${count(inView)} tracks here; zoom in for the rest`;
  } else if (otherFrame > 0) {
    words = `Not shown: ${count(otherFrame)} in the ${geodetic ? 'local' : 'geodetic'} frame`;
  } else if (inView === 0) {
    words = 'No track has reported in this part of the map';
  }
  say('notice', words);
  byId('notice').hidden = !words;
}

export function showTrack(detail, particles) {
  say('name', detail.id);
  say('status', detail.status);
  byId('status').classList.toggle('doubtful', ['outlier', 'restarted'].includes(detail.status));
  say('note', detail.note ?? '');
  say('spread', metres(axes(detail).long));
  say('speed', `${brief(Math.hypot(detail.vx, detail.vy))} m/s`);
  for (const fact of ['error', 'height']) {
    byId(`${fact}-fact`).hidden = detail[fact] === null;
    say(fact, metres(detail[fact] ?? 0));
  }
  const place = detail.geodetic
    ? `${latitude(detail.y, 5)}, ${longitude(detail.x, 5)}`
    : `x ${detail.x.toFixed(2)} m, y ${detail.y.toFixed(2)} m`;
  say('position', `${place} at ${new Date(detail.time).toISOString().slice(0, 19).replace('T', ' ')} UTC`);
  say('ess-now', `${count(detail.ess)} of ${count(particles)}`);

  const zone = byId('zone').value;
  const chances = new Map(Object.entries(detail.zones));
  say('p-now', chance(chances.get(zone)?.p ?? 0));
  const others = [...chances].filter(([name, { p }]) => name !== zone && p >= 0.001);
  say('inside', others.map(([name, { p }]) => `Now in ${name}: ${chance(p)}`).join(' · '));
}

export function showRisk(risk) {
  say('p-at', risk?.at ? chance(risk.at.p) : '–');
  say('p-within', risk?.within ? chance(risk.within.p) : '–');
}

// The report's time slider, under a chart of the effective sample size with the events marked.
import { colour, font } from './draw.js';
import { byId, dateTime, setText } from './format.js';
import { EVENT_COLOURS } from './report-map.js';

const SLIDER_STEPS = 1000;
const PLAY_MILLIS = 30_000;
const DAY_MILLIS = 86_400_000;

export class Timeline {
  constructor(report, axis, onTime) {
    Object.assign(this, { report, axis, onTime, position: 0, events: [], playing: false });
    this.plot = new uPlot(this.plotOptions(), [[], [], []], byId('ess'));
    new ResizeObserver(() => this.plot.setSize({ width: byId('ess').clientWidth, height: byId('ess').clientHeight }))
      .observe(byId('ess'));
    byId('slider').addEventListener('input', () => this.moveTo(byId('slider').value / SLIDER_STEPS));
    this.plot.over.addEventListener('click', ({ offsetX }) => this.moveTo(offsetX / this.plot.over.clientWidth));
    byId('play').addEventListener('click', () => this.setPlaying(!this.playing));
  }

  plotOptions() {
    const { timeline } = this.report;
    const severalDays = timeline.at(-1).last - timeline[0].first > DAY_MILLIS;
    const tick = (position) => dateTime(this.axis.timeAt(position)).slice(...(severalDays ? [0, 16] : [11]));
    const style = { stroke: colour.muted, font: font(10), ticks: { show: false }, gap: 3, grid: { show: false } };
    return {
      width: 300,
      height: 92,
      padding: [10, 12, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false, range: [0, 1] }, y: { range: [0, 1] } },
      axes: [
        { ...style, size: 18, splits: (plot) => (plot.width > 600 ? [0.1, 0.3, 0.5, 0.7, 0.9] : [0.2, 0.8]), values: (plot, ticks) => ticks.map(tick) },
        { ...style, size: 36, grid: { stroke: colour.line, width: 1 }, splits: () => [0, 0.5, 1], values: () => ['0', '50%', '100%'] },
      ],
      series: [
        {},
        { stroke: colour.estimate, fill: `${colour.estimate}18`, width: 1.5, points: { show: false } },
        { stroke: `${colour.muted}88`, width: 1, points: { show: false } },
      ],
      hooks: { draw: [(plot) => this.drawMarks(plot)] },
    };
  }

  /** The events as ticks above the chart, the shortened gaps, and the current time. */
  drawMarks({ ctx: context, bbox }) {
    const bar = (position, paint, top, height, width = 1) => {
      context.fillStyle = paint;
      context.fillRect(bbox.left + position * bbox.width, top, width * devicePixelRatio, height);
    };
    for (const { time, kind } of this.events) {
      bar(this.axis.positionOf(time), EVENT_COLOURS[kind], 0, 6 * devicePixelRatio, 1.5);
    }
    for (const time of this.axis.gaps) bar(this.axis.positionOf(time), colour.line, bbox.top, bbox.height, 4);
    bar(this.position, colour.text, bbox.top, bbox.height);
  }

  /** Charts one track, or all of them for null. */
  show(track, events) {
    const rows = track
      ? track.points.map(({ time, ess, particles }) => [time, ess / particles, null])
      : this.report.timeline.map(({ first, last, mean, min }) => [(first + last) / 2, mean, min]);
    this.events = events;
    this.plot.setData([rows.map(([time]) => this.axis.positionOf(time)), rows.map((row) => row[1]), rows.map((row) => row[2])]);
    setText('ess-caption', `Effective sample size, as a share of the particles: ${track ? 'this track' : 'mean and lowest'}`);
  }

  seek(time) {
    this.moveTo(this.axis.positionOf(time), time);
  }

  moveTo(position, time = this.axis.timeAt(position)) {
    this.position = position;
    byId('slider').value = position * SLIDER_STEPS;
    byId('slider').setAttribute('aria-valuetext', dateTime(time));
    setText('time', `${dateTime(time)} UTC`);
    this.plot.redraw(false);
    this.onTime(time);
  }

  setPlaying(playing) {
    this.playing = playing;
    setText('play', playing ? 'Pause' : 'Play');
    if (playing && this.position > 0.98) this.moveTo(0);
  }

  /** Called for every frame. */
  advance(elapsedMillis) {
    if (!this.playing) return;
    this.moveTo(Math.min(1, this.position + elapsedMillis / PLAY_MILLIS));
    if (this.position === 1) this.setPlaying(false);
  }
}

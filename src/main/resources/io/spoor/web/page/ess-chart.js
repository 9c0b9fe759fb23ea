// The effective sample size as a share of the particles, against the threshold, with the resamplings marked.
import { colour, font } from './draw.js';
import { byId, duration } from './format.js';

export class EssChart {
  constructor(resampleBelow) {
    this.threshold = resampleBelow;
    const box = byId('ess');
    const axis = { stroke: colour.muted, font: font(10), ticks: { show: false }, gap: 3, grid: { show: false } };
    const ago = (seconds) => (seconds === 0 ? 'now' : `−${duration(-1000 * seconds).replace('.0 ', ' ')}`);
    this.plot = new uPlot({
      width: 300,
      height: 100,
      padding: [8, 12, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: (plot, oldest) => [Math.min(oldest ?? 0, -15), 0] },
        y: { range: [0, 1] },
      },
      axes: [
        { ...axis, size: 18, space: 60, values: (plot, ticks) => ticks.map(ago) },
        {
          ...axis,
          size: 36,
          grid: { stroke: colour.line, width: 1 },
          splits: () => [0, 0.5, 1],
          values: () => ['0', '50%', '100%'],
        },
      ],
      series: [
        {},
        { stroke: colour.estimate, fill: `${colour.estimate}18`, width: 1.5, points: { show: false } },
        { paths: () => null, points: { show: true, size: 6, fill: colour.particle, stroke: colour.particle } },
      ],
      hooks: { draw: [(plot) => this.drawThreshold(plot)] },
    }, [[], [], []], box);
    new ResizeObserver(() => {
      if (box.clientWidth > 0) this.plot.setSize({ width: box.clientWidth, height: box.clientHeight });
    }).observe(box);
  }

  drawThreshold(plot) {
    const { ctx: context, bbox } = plot;
    const y = Math.round(plot.valToPos(this.threshold, 'y', true)) + 0.5;
    context.save();
    Object.assign(context, { strokeStyle: colour.particle, lineWidth: devicePixelRatio });
    context.setLineDash([4 * devicePixelRatio, 4 * devicePixelRatio]);
    context.beginPath();
    context.moveTo(bbox.left, y);
    context.lineTo(bbox.left + bbox.width, y);
    context.stroke();
    context.restore();
  }

  /** Each row is a time in milliseconds, the ESS, whether the cloud was then resampled, and its particle count. */
  show(history) {
    const newest = history.at(-1)?.[0];
    this.plot.setData([
      history.map(([time]) => Math.min(0, time - newest) / 1000),
      history.map(([, ess, , particles]) => ess / particles),
      history.map(([, ess, resampled, particles]) => (resampled ? ess / particles : null)),
    ]);
  }
}

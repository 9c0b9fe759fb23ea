package io.spoor.track.zone;

import io.spoor.model.Frame;
import io.spoor.model.GlobeFrame;
import io.spoor.model.Place;
import io.spoor.model.Vec;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** The ground within reach of a frame's origin, and the way from its offsets to coordinates. */
public final class Vicinity {
  /** Up to this share of the way to the Earth's axis, the series is good to 1 part in 100,000. */
  private static final double SERIES_LIMIT = 0.003;

  private final Frame frame;
  private final Place place;
  private final double reach;
  private final double cosLat;
  private final List<Envelope> boxes;

  /** Turns an offset in the frame into x and y, or longitude and latitude. */
  interface Chart {
    void plot(double x, double y, Coordinate out);
  }

  /** All within {@code reach} metres. */
  public Vicinity(Frame frame, double reach) {
    this(frame, frame.place(), reach);
  }

  private Vicinity(Frame frame, Place place, double reach) {
    this.frame = frame;
    this.place = place;
    this.reach = reach;
    if (frame instanceof GlobeFrame globe) {
      cosLat = globe.up().level().length();
      boxes = Globe.around(place.x(), place.y(), cosLat, reach);
    } else {
      cosLat = 1;
      boxes =
          List.of(
              new Envelope(
                  place.x() - reach, place.x() + reach, place.y() - reach, place.y() + reach));
    }
  }

  Vicinity within(double otherReach) {
    return new Vicinity(frame, place, otherReach);
  }

  Frame frame() {
    return frame;
  }

  Coordinate origin() {
    return new Coordinate(place.x(), place.y());
  }

  double reach() {
    return reach;
  }

  List<Envelope> boxes() {
    return boxes;
  }

  boolean overlaps(Envelope other) {
    for (Envelope box : boxes) {
      if (box.intersects(other)) {
        return true;
      }
    }
    return false;
  }

  Chart chart() {
    if (!(frame instanceof GlobeFrame globe)) {
      return (x, y, out) -> {
        out.x = place.x() + x;
        out.y = place.y() + y;
      };
    }
    // The exact way takes six trigonometric calls, so near points take its series to second order.
    Vec east = globe.east();
    double perEast = 1 / (Globe.eastRadius(globe.up()) + globe.height());
    double perNorth = 1 / (Globe.northRadius(globe.up()) + globe.height());
    double secant = 1 / cosLat;
    double tangent = globe.up().z() * secant;
    double limit = SERIES_LIMIT * cosLat;
    return (x, y, out) -> {
      double a = (x * east.x() + y * east.y()) * perEast;
      double b = (y * east.x() - x * east.y()) * perNorth;
      if (a * a + b * b < limit * limit) {
        double lon = place.x() + Math.toDegrees(a * secant * (1 + b * tangent));
        out.x = Math.abs(lon) > 180 ? lon - Math.copySign(360, lon) : lon;
        out.y = place.y() + Math.toDegrees(b - a * a * tangent / 2);
      } else {
        Place exact = frame.movedBy(new Vec(x, y, 0)).place();
        out.x = exact.x();
        out.y = exact.y();
      }
    };
  }

  /** The inverse of the chart. */
  Coordinate offsetOf(Coordinate at) {
    Vec offset = frame.offsetOf(new Place(frame.geodetic(), at.x, at.y, 0));
    return new Coordinate(offset.x(), offset.y());
  }
}

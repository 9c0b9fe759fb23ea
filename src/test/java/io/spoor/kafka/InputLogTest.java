package io.spoor.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.format.Origin;
import io.spoor.track.Estimate;
import io.spoor.track.Feed;
import io.spoor.track.RejectReason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.test.scheduler.VirtualTimeScheduler;

class InputLogTest {
  private final List<String> lines = new ArrayList<>();
  private final VirtualTimeScheduler time = VirtualTimeScheduler.create();
  private final InputLog log = new InputLog(lines::add, time);

  @Test
  void eachReasonIsLoggedAtOnceAndThenCountedByTheMinute() {
    for (int offset = 0; offset < 1000; offset++) {
      log.add(Origin.kafka("in", 0, offset, null).reject(RejectReason.MALFORMED, "Torn."));
    }
    log.add(Origin.kafka("in", 1, 0, null).reject(RejectReason.TOO_LATE, "Old."));
    time.advanceTimeBy(Duration.ofMinutes(5));
    assertThat(lines)
        .containsExactly(
            "Rejected in-0@0 as malformed: Torn.",
            "Rejected in-1@0 as too-late: Old.",
            "Rejected 999 more as malformed in the last minute; the rejects topic has them.");
  }

  @Test
  void nothingIsLoggedAfterItIsClosed() {
    for (int offset = 0; offset < 2; offset++) {
      log.add(Origin.kafka("in", 0, offset, null).reject(RejectReason.MALFORMED, "Torn."));
    }
    log.close();
    log.add(new Feed(Feed.BOAT).fix(0, 0, 0));
    time.advanceTimeBy(Duration.ofMinutes(5));
    assertThat(lines).hasSize(1);
  }

  @Test
  void aMisreadingIsReportedOnceAnHour() {
    Estimate started = new Feed(Feed.BOAT).fix(0, 0, 0);
    for (int second = 0; second < 5400; second++) {
      log.add(started);
      time.advanceTimeBy(Duration.ofSeconds(1));
    }
    assertThat(lines).hasSize(2).allMatch(line -> line.contains("input.fields.id"));
  }

  @Test
  void ordinaryTracksGiveNoWarning() {
    Feed feed = new Feed(Feed.BOAT);
    for (int second = 0; second < 100; second++) {
      log.add(feed.fix(second, second, 0));
      time.advanceTimeBy(Duration.ofSeconds(1));
    }
    assertThat(lines).isEmpty();
  }
}

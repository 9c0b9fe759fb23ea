package io.spoor.format;

import io.spoor.format.InputSettings.DecimalMark;
import io.spoor.model.Field;
import io.spoor.model.Observation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Settles what no single record of a file can tell, or asks the user before any is used. */
final class Survey {
  /** The id of every record in a file that has no ids. */
  private static final String ONE_OBJECT = "object";

  private static final int SHOWN_MAPPINGS = 4;

  /** 1990 to 2070, in a spreadsheet's days. */
  private static final double[] SERIAL_DAYS = {32_874, 62_094};

  private final Preview preview;
  private final Sample sample;
  private final List<String> notes = new ArrayList<>();
  private final List<Mapping> mappings;
  private final String fallbackId;
  private final Binder binder;
  private final boolean newestFirst;

  Survey(Preview preview, InputSettings given) throws IOException {
    this.preview = preview;
    sample = preview.sample();
    Binder first = new Binder(given, sample, false);
    mappings = sample.records().stream().map(Cells::names).distinct().map(first::mapping).toList();
    notes.add("Reading " + preview.name() + " as " + preview.rows().format());
    checkColumns(given);
    mappings.stream()
        .filter(Survey::isUsable)
        .map(mapping -> "  " + mapping)
        .distinct()
        .limit(SHOWN_MAPPINGS)
        .forEach(notes::add);
    boolean noIds =
        !mappings.isEmpty()
            && mappings.stream()
                .filter(Survey::isUsable)
                .allMatch(mapping -> mapping.ids.isEmpty());
    fallbackId = noIds ? ONE_OBJECT : "";
    if (noIds) {
      notes.add("  no id, so all is one object; if there are several, set input.fields.id");
    }
    InputSettings settled = given.settled(timeFormat(first, given), decimalMark(first, given));
    binder = new Binder(settled, sample, false);
    newestFirst = isNewestFirst();
  }

  private static boolean isUsable(Mapping mapping) {
    return mapping.question() == null
        && mapping.idQuestion == null
        && mapping.time >= 0
        && mapping.hasReading();
  }

  private void checkColumns(InputSettings settings) {
    if (mappings.isEmpty()) {
      return;
    }
    Set<String> names = new LinkedHashSet<>();
    mappings.forEach(mapping -> names.addAll(mapping.names));
    String there = " It has " + Text.list(names) + ".";
    Columns columns = new Columns(List.copyOf(names), settings, Sample.NONE);
    for (String role : settings.fields().keySet().stream().sorted().toList()) {
      String theirs = settings.fields().getOrDefault(role, InputSettings.NONE);
      if (!theirs.equals(InputSettings.NONE) && columns.named(theirs).isEmpty()) {
        String absent = "input.fields." + role + " names " + Text.quote(theirs) + ", which is not";
        if (preview.rows() instanceof CsvRows || role.equals(Name.ID) || role.equals(Name.TIME)) {
          throw ask(absent + " there." + there);
        }
        notes.add("  " + absent + " in the first records");
      }
    }
    if (mappings.stream().noneMatch(Survey::isUsable)) {
      Mapping mapping =
          mappings.stream().filter(Mapping::hasReading).findFirst().orElse(mappings.get(0));
      String question = mapping.idQuestion != null ? mapping.idQuestion : mapping.question();
      if (question != null) {
        throw ask(question);
      }
      throw ask(
          mapping.hasReading()
              ? "No field is known as the time; name it with --set input.fields.time=NAME." + there
              : "No field is known as a position or a reading; name them with --set"
                  + " input.fields.lat=NAME --set input.fields.lon=NAME, or x and y."
                  + there);
    }
    mappings.stream()
        .flatMap(mapping -> mapping.numbers.stream())
        .filter(column -> column.care() == NumberColumn.Care.NEEDED)
        .map(NumberColumn::name)
        .distinct()
        .filter(name -> sample.values(name).isEmpty())
        .forEach(name -> notes.add("  " + Text.quote(name) + " is empty in the first records"));
    checkPair(Field.LAT, Field.LON, settings, there);
    checkPair(Field.X, Field.Y, settings, there);
  }

  /** The tracker would use half a position, and so hide that the other half was not recognised. */
  private void checkPair(Field one, Field other, InputSettings settings, String there) {
    boolean hasOne = mappings.stream().anyMatch(mapping -> mapping.has(one));
    boolean hasOther = mappings.stream().anyMatch(mapping -> mapping.has(other));
    String lacking = (hasOne ? other : one).key();
    if (hasOne == hasOther || settings.fields().containsKey(lacking)) {
      return;
    }
    notes.add("  no " + lacking + ", so only half of each position is known");
    if (mappings.stream().allMatch(Mapping::hasSpareColumn)) {
      throw ask(
          "No field is known as %s; name it with --set input.fields.%s=NAME.%s"
              .formatted(lacking, lacking, there));
    }
  }

  private String timeFormat(Binder binder, InputSettings settings) throws IOException {
    if (!settings.timeFormat().equals(Times.AUTO)) {
      return settings.timeFormat();
    }
    refuseSerialDays(binder);
    Map<String, String> examples = new HashMap<>();
    // A file is read to its end, since a later date may contradict; a pipe may have no end.
    preview.scan(
        cells -> {
          String text = binder.mapping(cells.names()).timeText(cells);
          String order = Calendar.orderShownBy(text);
          if (!order.isEmpty()) {
            examples.putIfAbsent(order, Text.quote(text));
          }
        },
        () ->
            examples.isEmpty()
                || (preview.isPipe() && !examples.keySet().equals(Set.of(Times.AUTO))));
    String dayFirst = examples.get(Times.DAY_FIRST);
    String monthFirst = examples.get(Times.MONTH_FIRST);
    String choose =
        "; use --set input.time-format=day-first or --set input.time-format=month-first";
    if (dayFirst != null && monthFirst != null) {
      throw ask(
          "The date " + dayFirst + " has the day first and " + monthFirst + " the month" + choose);
    } else if (dayFirst != null || monthFirst != null) {
      String order = dayFirst != null ? Times.DAY_FIRST : Times.MONTH_FIRST;
      notes.add("  dates are " + order + ", as " + examples.get(order) + " shows");
      return order;
    } else if (!examples.isEmpty()) {
      throw ask("Dates such as " + examples.get(Times.AUTO) + " are ambiguous" + choose);
    }
    return Times.AUTO;
  }

  /** A spreadsheet's 42381.54319 is a date, which as seconds would squeeze a day into one. */
  private void refuseSerialDays(Binder binder) {
    double travelled = 0;
    double last = Double.NaN;
    String longest = "";
    for (Cells cells : sample.records()) {
      String text = binder.mapping(cells.names()).timeText(cells).replace(',', '.');
      if (!text.matches("\\d{5}(\\.\\d+)?")) {
        return;
      }
      double days = Double.parseDouble(text);
      if (days < SERIAL_DAYS[0] || days > SERIAL_DAYS[1]) {
        return;
      }
      travelled += Double.isNaN(last) ? 0 : Math.abs(days - last);
      last = days;
      longest = text.length() > longest.length() ? text : longest;
    }
    if (longest.length() > "42381.543".length() && travelled < 0.01 * sample.records().size()) {
      throw ask(
          "Times such as "
              + longest
              + " could be a spreadsheet's days or seconds; use --set"
              + " input.time-format=spreadsheet or --set input.time-format=epoch-s");
    }
  }

  private DecimalMark decimalMark(Binder binder, InputSettings settings) throws IOException {
    if (settings.decimalMark() != DecimalMark.AUTO) {
      return settings.decimalMark();
    }
    Set<DecimalMark> shown = EnumSet.noneOf(DecimalMark.class);
    List<String> doubtful = new ArrayList<>();
    boolean semicolons = preview.rows() instanceof CsvRows csv && csv.separator() == ';';
    preview.scan(
        cells -> {
          for (NumberColumn column : binder.mapping(cells.names()).numbers) {
            String text = cells.get(column.index());
            DecimalMark mark =
                shown.contains(DecimalMark.POINT) && text.indexOf(',') < 0
                    ? DecimalMark.AUTO
                    : Numbers.markShownBy(text);
            if (mark != DecimalMark.AUTO) {
              shown.add(mark);
            } else if (doubtful.isEmpty()
                && text.contains(",")
                && !column.isSmall()
                && Numbers.isDoubtful(text)) {
              doubtful.add(text);
            }
          }
        },
        () -> doubtful.isEmpty() || semicolons || !shown.isEmpty());
    if (shown.size() == 1) {
      return shown.iterator().next();
    } else if (shown.isEmpty() && !doubtful.isEmpty()) {
      if (semicolons) {
        return DecimalMark.COMMA;
      }
      throw ask(
          Text.quote(doubtful.get(0))
              + " may have a decimal comma or be in thousands; use --set"
              + " input.decimal-mark=comma or --set input.decimal-mark=point");
    }
    return DecimalMark.AUTO;
  }

  private boolean isNewestFirst() throws IOException {
    Direction direction = new Direction();
    preview.scan(
        cells -> {
          try {
            Observation observation = bind(cells);
            direction.add(observation.id(), observation.timeMicros());
          } catch (BadRecord rejectedLater) {
            return;
          }
        },
        () -> preview.isLive() ? !direction.isNewestFirst() : direction.isPlainlyForward());
    return direction.isNewestFirst();
  }

  private InputException ask(String question) {
    return InputException.wrongCall(preview.name() + ": " + question);
  }

  Observation bind(Cells cells) throws BadRecord {
    return binder.bind(cells, fallbackId, -1);
  }

  boolean newestFirst() {
    return newestFirst;
  }

  List<String> notes() {
    return notes;
  }
}

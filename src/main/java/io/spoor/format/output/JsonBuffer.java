package io.spoor.format.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDate;
import java.util.Arrays;
import tools.jackson.core.io.JsonStringEncoder;
import tools.jackson.core.io.NumberOutput;

/**
 * A growing buffer for the bytes of one JSON message or CSV row. Numbers are formatted with integer
 * arithmetic, because {@link Double#toString} gives different digits from JDK 19 on.
 */
public final class JsonBuffer {
  private static final int SIGNIFICANT_DIGITS = 7;
  private static final long MICROS_PER_DAY = 86_400_000_000L;
  private static final long[] POWERS_OF_TEN = new long[19];

  static {
    POWERS_OF_TEN[0] = 1;
    for (int i = 1; i < POWERS_OF_TEN.length; i++) {
      POWERS_OF_TEN[i] = POWERS_OF_TEN[i - 1] * 10;
    }
  }

  private static final ThreadLocal<JsonBuffer> REUSED = ThreadLocal.withInitial(JsonBuffer::new);

  private byte[] bytes = new byte[384];
  private int size;

  /** The calling thread's own buffer, emptied. It serves until the thread asks for it again. */
  static JsonBuffer reused() {
    JsonBuffer buffer = REUSED.get();
    buffer.size = 0;
    return buffer;
  }

  public byte[] toBytes() {
    return Arrays.copyOf(bytes, size);
  }

  public JsonBuffer put(char ascii) {
    reserve(1);
    bytes[size++] = (byte) ascii;
    return this;
  }

  @SuppressWarnings("deprecation") // It copies the low bytes, which is right for ASCII, and fast.
  JsonBuffer put(String ascii) {
    reserve(ascii.length());
    ascii.getBytes(0, ascii.length(), bytes, size);
    size += ascii.length();
    return this;
  }

  JsonBuffer put(byte[] more) {
    reserve(more.length);
    System.arraycopy(more, 0, bytes, size, more.length);
    size += more.length;
    return this;
  }

  /** Writes a JSON string, with its quotes. */
  public JsonBuffer string(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~' || c == '"' || c == '\\') {
        return escaped(text);
      }
    }
    return put('"').put(text).put('"');
  }

  private JsonBuffer escaped(String text) {
    StringBuilder json = new StringBuilder();
    JsonStringEncoder.getInstance().quoteAsString(text, json);
    // JSON allows these three, but some readers of lines split on them.
    String line =
        json.toString()
            .replace("\u0085", "\\u0085")
            .replace("\u2028", "\\u2028")
            .replace("\u2029", "\\u2029");
    return put('"').put(line.getBytes(UTF_8)).put('"');
  }

  JsonBuffer integer(long value) {
    reserve(20);
    size = NumberOutput.outputLong(value, bytes, size);
    return this;
  }

  /** Writes the shortest digits that read back as the same finite number. */
  JsonBuffer exact(double value) {
    return put(NumberOutput.toString(value, true));
  }

  /** Writes a finite number, rounded to the given number of decimals. */
  JsonBuffer fixed(double value, int decimals) {
    double scaled = Math.rint(Math.abs(value) * POWERS_OF_TEN[decimals]);
    if (scaled >= 1e18) {
      return exact(value);
    }
    long digits = (long) scaled;
    if (value < 0 && digits != 0) {
      put('-');
    }
    // Integer division is slow, so the fraction's digits are moved to make room for the point.
    reserve(decimals + 21);
    for (int zeros = decimals; zeros > 0 && digits < POWERS_OF_TEN[zeros]; zeros--) {
      bytes[size++] = '0';
    }
    int point = integer(digits).size++ - decimals;
    System.arraycopy(bytes, point, bytes, point + 1, decimals);
    bytes[point] = '.';
    while (size > point + 2 && bytes[size - 1] == '0') {
      size--;
    }
    return this;
  }

  /** Writes a finite number, rounded to seven significant digits and never to zero. */
  JsonBuffer significant(double value) {
    double magnitude = Math.abs(value);
    int decimals = 1;
    while (decimals < POWERS_OF_TEN.length
        && magnitude * POWERS_OF_TEN[decimals] < POWERS_OF_TEN[SIGNIFICANT_DIGITS - 1]) {
      decimals++;
    }
    return decimals < POWERS_OF_TEN.length ? fixed(value, decimals) : exact(value + 0.0);
  }

  /**
   * Writes a time in ISO 8601 in UTC, to the millisecond, or to the microsecond if it has finer
   * digits.
   */
  public JsonBuffer time(long micros) {
    LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(micros, MICROS_PER_DAY));
    long ofDay = Math.floorMod(micros, MICROS_PER_DAY);
    long second = ofDay / 1_000_000;
    long fraction = ofDay % 1_000_000;
    if (date.getYear() < 0 || date.getYear() > 9999) {
      put(date.toString());
    } else {
      zeroPadded(date.getYear(), 4).put('-').zeroPadded(date.getMonthValue(), 2);
      put('-').zeroPadded(date.getDayOfMonth(), 2);
    }
    put('T').zeroPadded(second / 3600, 2).put(':').zeroPadded(second / 60 % 60, 2);
    put(':').zeroPadded(second % 60, 2).put('.');
    return (fraction % 1000 == 0 ? zeroPadded(fraction / 1000, 3) : zeroPadded(fraction, 6))
        .put('Z');
  }

  private JsonBuffer zeroPadded(long value, int width) {
    reserve(width);
    long rest = value;
    for (int i = size + width - 1; i >= size; i--) {
      bytes[i] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
    size += width;
    return this;
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (size + more));
    }
  }
}

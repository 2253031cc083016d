package io.gridrdd.internal.stored;

import io.gridrdd.GridDataException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamConstants;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's date and time values, which Geode stores Java-serialized. The common ones have a fixed
 * prefix and a simple payload, so they are read and written here without an object stream.
 */
public final class SerializedTimeCodec {
  private static final int DURATION = 1;
  private static final int INSTANT = 2;
  private static final int LOCAL_DATE = 3;
  private static final int LOCAL_TIME = 4;
  private static final int LOCAL_DATE_TIME = 5;

  private static final String TIME_PROXY = "java.time.Ser";
  private static final Set<String> CLASSES =
      Set.of(TIME_PROXY, "java.util.Date", "java.sql.Date", "java.sql.Time", "java.sql.Timestamp");
  private static final ObjectInputFilter DATES_AND_TIMES_ONLY =
      ObjectInputFilter.Config.createFilter(
          "maxdepth=3;java.time.*;java.util.Date;java.sql.Date;java.sql.Time;java.sql.Timestamp;!*");

  /**
   * The bytes that start every java.time value: the code, the stream header, and the description of
   * the class {@code java.time.Ser}. The payload's length follows.
   */
  private static final byte[] TIME_PREFIX = timePrefix();

  /**
   * The class name comes after the code, the stream header, and the tags for a new object and
   * class.
   */
  private static final int CLASS_NAME_OFFSET = 7;

  private SerializedTimeCodec() {}

  private static byte[] timePrefix() {
    ByteSink sample = new ByteSink();
    writeSerialized(LocalDate.EPOCH, sample);
    int lengthTypeDateAndEnd = 1 + 1 + 6 + 1;
    return Arrays.copyOf(sample.array(), sample.size() - lengthTypeDateAndEnd);
  }

  /**
   * Returns the class name at the start of the next Java-serialized object, or null if it does not
   * start with one. The source does not advance.
   */
  public static @Nullable String serializedClassName(ByteSource in) {
    byte[] bytes = in.array();
    int at = in.position() + CLASS_NAME_OFFSET;
    if (in.remaining() < CLASS_NAME_OFFSET + 2
        || bytes[at - 2] != ObjectStreamConstants.TC_OBJECT
        || bytes[at - 1] != ObjectStreamConstants.TC_CLASSDESC) {
      return null;
    }
    ByteSource name = new ByteSource(bytes, at, in.position() + in.remaining());
    return new String(name.readBytes(name.readChar()), StandardCharsets.UTF_8);
  }

  /** Whether the next Java-serialized object is a date or a time. The source does not advance. */
  public static boolean isNext(ByteSource in) {
    String className = serializedClassName(in);
    return className != null && CLASSES.contains(className);
  }

  /**
   * Reads the next Java-serialized object if it is a date or a time. Otherwise returns null, and
   * the source does not advance.
   */
  static @Nullable Object read(ByteSource in) {
    int at = in.position();
    int prefix = TIME_PREFIX.length;
    if (isJavaTime(in.array(), at, at + in.remaining())) {
      int type = in.array()[at + prefix + 1];
      if (type >= DURATION && type <= LOCAL_DATE_TIME) {
        in.skip(prefix + 2);
        Object value = readPayload(type, in);
        in.skip(1);
        return value;
      }
    }
    if (!isNext(in)) {
      return null;
    }
    in.skip(1);
    try (ObjectInputStream stream = new ObjectInputStream(in.asStream())) {
      stream.setObjectInputFilter(DATES_AND_TIMES_ONLY);
      return stream.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw ByteSource.damaged("a date or time is not valid");
    }
  }

  /** Returns whether a range of bytes starts with a value of java.time. */
  static boolean isJavaTime(byte[] bytes, int from, int to) {
    int prefix = TIME_PREFIX.length;
    return to - from > prefix + 2
        && Arrays.equals(bytes, from, from + prefix, TIME_PREFIX, 0, prefix);
  }

  private static Object readPayload(int type, ByteSource in) {
    return switch (type) {
      case DURATION -> Duration.ofSeconds(in.readLong(), in.readInt());
      case INSTANT -> Instant.ofEpochSecond(in.readLong(), in.readInt());
      case LOCAL_DATE -> readDate(in);
      case LOCAL_TIME -> readTime(in);
      default -> LocalDateTime.of(readDate(in), readTime(in));
    };
  }

  private static LocalDate readDate(ByteSource in) {
    return LocalDate.of(in.readInt(), in.readByte(), in.readByte());
  }

  /**
   * The JDK leaves out trailing parts that are zero, and marks the last part that it wrote by
   * inverting its bits. If the nanoseconds follow, no part is inverted.
   */
  private static LocalTime readTime(ByteSource in) {
    int hour = in.readByte();
    if (hour < 0) {
      return LocalTime.of(~hour, 0);
    }
    int minute = in.readByte();
    if (minute < 0) {
      return LocalTime.of(hour, ~minute);
    }
    int second = in.readByte();
    return second < 0
        ? LocalTime.of(hour, minute, ~second)
        : LocalTime.of(hour, minute, second, in.readInt());
  }

  @SuppressWarnings({"JavaInstantGetSecondsGetNano", "JavaLocalTimeGetNano"})
  static boolean tryWrite(Object value, ByteSink out) {
    if (value instanceof LocalDate date) {
      int lengthAt = startPayload(LOCAL_DATE, out);
      writeDate(date, out);
      endPayload(lengthAt, out);
    } else if (value instanceof Instant instant) {
      int lengthAt = startPayload(INSTANT, out);
      out.writeLong(instant.getEpochSecond());
      out.writeInt(instant.getNano());
      endPayload(lengthAt, out);
    } else if (value instanceof LocalDateTime dateTime) {
      int lengthAt = startPayload(LOCAL_DATE_TIME, out);
      writeDate(dateTime.toLocalDate(), out);
      writeTime(dateTime.toLocalTime(), out);
      endPayload(lengthAt, out);
    } else if (isDateOrTime(value.getClass())) {
      writeSerialized(value, out);
    } else {
      return false;
    }
    return true;
  }

  private static boolean isDateOrTime(Class<?> type) {
    return CLASSES.contains(type.getName())
        || (type.getPackageName().equals("java.time")
            && !type.isEnum()
            && !java.time.Clock.class.isAssignableFrom(type));
  }

  private static int startPayload(int type, ByteSink out) {
    out.write(TIME_PREFIX);
    out.writeShort(type);
    return out.size() - 2;
  }

  private static void endPayload(int lengthAt, ByteSink out) {
    out.array()[lengthAt] = (byte) (out.size() - lengthAt - 1);
    out.writeByte(ObjectStreamConstants.TC_ENDBLOCKDATA);
  }

  private static void writeDate(LocalDate date, ByteSink out) {
    out.writeInt(date.getYear());
    out.writeByte(date.getMonthValue());
    out.writeByte(date.getDayOfMonth());
  }

  private static void writeTime(LocalTime time, ByteSink out) {
    int[] parts = {time.getHour(), time.getMinute(), time.getSecond(), time.getNano()};
    int last = 3;
    while (last > 0 && parts[last] == 0) {
      last--;
    }
    for (int i = 0; i <= Math.min(last, 2); i++) {
      out.writeByte(i == last ? ~parts[i] : parts[i]);
    }
    if (last == 3) {
      out.writeInt(parts[last]);
    }
  }

  /** Writes any Serializable object as Geode would. */
  public static void writeSerialized(Object value, ByteSink out) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream stream = new ObjectOutputStream(bytes)) {
      stream.writeObject(value);
    } catch (IOException e) {
      throw new GridDataException(
          String.format(
              "Cannot Java-serialize a %s: %s. Make all that it holds Serializable.",
              value.getClass().getName(), e),
          e);
    }
    out.writeByte(DsCode.SERIALIZABLE);
    out.write(bytes.toByteArray());
  }
}

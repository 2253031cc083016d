package io.gridrdd.internal.mapping;

import static io.gridrdd.internal.mapping.LibraryReflection.call;
import static io.gridrdd.internal.mapping.LibraryReflection.callStatic;
import static io.gridrdd.internal.mapping.LibraryReflection.construct;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The {@link TypeRule}s for Joda-Time. A Joda value is stored Java-serialized. It is compared and
 * shown as the corresponding java.time value, or as text if it is a Period or a DateTimeZone.
 */
final class JodaTypes {
  static final String PACKAGE = "org.joda.time.";
  private static final int NANOS_PER_MILLI = 1_000_000;

  private JodaTypes() {}

  static List<TypeRule> rules() {
    return List.of(
        rule(
            "LocalDate",
            LocalDate.class,
            day -> inUtc(day, "toDateTimeAtStartOfDay").toLocalDate(),
            (type, day) ->
                construct(type, day.getYear(), day.getMonthValue(), day.getDayOfMonth())),
        rule(
            "LocalDateTime",
            LocalDateTime.class,
            time -> inUtc(time, "toDateTime"),
            (type, time) -> toJoda(type, time.atZone(ZoneOffset.UTC))),
        rule(
            "LocalTime",
            LocalTime.class,
            time ->
                LocalTime.ofNanoOfDay((int) call(time, "getMillisOfDay") * (long) NANOS_PER_MILLI),
            (type, time) -> toJoda(type, time.atDate(LocalDate.EPOCH).atZone(ZoneOffset.UTC))),
        rule(
            "Instant",
            Instant.class,
            JodaTypes::instantOf,
            (type, at) ->
                at.equals(at.truncatedTo(ChronoUnit.MILLIS))
                    ? construct(type, at.toEpochMilli())
                    : null),
        rule(
            "ReadableInstant",
            ZonedDateTime.class,
            time -> instantOf(time).atZone(zoneOf(time)),
            (type, time) ->
                toJoda(
                    type.isInterface()
                        ? LibraryReflection.loadClass(type, PACKAGE + "DateTime")
                        : type,
                    time)),
        rule(
            "Duration",
            Duration.class,
            length -> Duration.ofMillis((long) call(length, "getMillis")),
            (type, length) ->
                length.equals(Duration.ofMillis(length.toMillis()))
                    ? construct(type, length.toMillis())
                    : null),
        rule(
            "YearMonth",
            YearMonth.class,
            month ->
                YearMonth.of((int) call(month, "getYear"), (int) call(month, "getMonthOfYear")),
            (type, month) -> construct(type, month.getYear(), month.getMonthValue())),
        rule(
            "Period",
            String.class,
            Object::toString,
            (type, text) -> callStatic(type, "parse", text)),
        rule(
            "DateTimeZone",
            String.class,
            Object::toString,
            (type, id) -> callStatic(zoneClass(type), "forID", id)));
  }

  private static <S> TypeRule rule(
      String name,
      Class<S> plain,
      Function<Object, S> unwrap,
      BiFunction<Class<?>, S, @Nullable Object> make) {
    return TypeRule.scalar(PACKAGE + name, TypeRule.Form.SERIALIZED, plain, unwrap, make);
  }

  private static Class<?> zoneClass(Class<?> related) {
    return LibraryReflection.loadClass(related, PACKAGE + "DateTimeZone");
  }

  private static Instant instantOf(Object time) {
    return Instant.ofEpochMilli((long) call(time, "getMillis"));
  }

  /**
   * Converts a local date or time by way of an instant in UTC, which gives the ISO date whatever
   * the value's chronology is.
   *
   * @param toInstant the name of the Joda method that places the value in a time zone
   */
  private static LocalDateTime inUtc(Object local, String toInstant) {
    Object utc = callStatic(zoneClass(local.getClass()), "forOffsetMillis", 0);
    return LocalDateTime.ofInstant(instantOf(call(local, toInstant, utc)), ZoneOffset.UTC);
  }

  private static ZoneId zoneOf(Object time) {
    Object zone = call(time, "getZone");
    try {
      return ZoneId.of(zone.toString(), ZoneId.SHORT_IDS);
    } catch (DateTimeException unknownToTheJdk) {
      return ZoneOffset.ofTotalSeconds(
          (int) call(zone, "getOffset", call(time, "getMillis")) / 1000);
    }
  }

  /** Builds a Joda object for a time. Returns null if the time is finer than Joda's millisecond. */
  private static @Nullable Object toJoda(Class<?> type, ZonedDateTime time) {
    Object zone =
        time.getZone() instanceof ZoneOffset offset
            ? callStatic(zoneClass(type), "forOffsetMillis", offset.getTotalSeconds() * 1000)
            : callStatic(zoneClass(type), "forID", time.getZone().getId());
    return time.getNano() % NANOS_PER_MILLI == 0
        ? construct(type, time.toInstant().toEpochMilli(), zone)
        : null;
  }
}

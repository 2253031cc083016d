package io.gridrdd.internal.condition;

import io.gridrdd.internal.stored.ScalarWriter;
import java.sql.Date;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The meaning of a {@code java.sql.Date} or {@code Timestamp}. Each holds a moment in its writer's
 * time zone, which is not stored, and in the old calendar of {@code java.util}. Where the zone
 * matters, it is the job's that counts, so a server must not interpret the value.
 */
public final class LegacyTimes {
  /** From this moment on, the old calendar and zones agree with those of java.time. */
  private static final Instant AGREED = Instant.parse("1900-01-02T00:00:00Z");

  private static final int LAST_JULIAN_YEAR = 1582;

  private LegacyTimes() {}

  /** Returns whether a Timestamp of this moment may show another time than an Instant does. */
  public static boolean isInOldCalendar(Instant moment) {
    return moment.isBefore(AGREED);
  }

  /** Returns whether the value that a field shows depends on the reader's time zone. */
  static boolean dependsOnZone(Object stored, Operand.Field field) {
    if (stored instanceof Date date && field.type() == ScalarType.LOCAL_DATE) {
      Instant midnight = Instant.ofEpochMilli(ScalarWriter.millis(date));
      return isInOldCalendar(midnight)
          || isNearTheDateLine(midnight)
          || dayInAnotherZone(date) == null;
    }
    return stored instanceof Timestamp time
        && field.precision().equals(Precision.MICROSECONDS)
        && isInOldCalendar(time.toInstant());
  }

  /** Returns the day that a date stands for, or null if it is not a midnight. */
  static @Nullable LocalDate dayOf(Date date) {
    try {
      LocalDate local = date.toLocalDate();
      return Date.valueOf(local).equals(date) ? local : dayInAnotherZone(date);
    } catch (DateTimeException isALeapDayOfTheOldCalendarOnly) {
      return null;
    }
  }

  /** From 10:00 to 12:00 UTC, it may be midnight on either side of the date line. */
  private static boolean isNearTheDateLine(Instant midnight) {
    int minute = midnight.atOffset(ZoneOffset.UTC).toLocalTime().toSecondOfDay() / 60;
    return minute >= 10 * 60 && minute <= 12 * 60;
  }

  /** Returns the day that begins somewhere at a date's moment, or null unless there is just one. */
  private static @Nullable LocalDate dayInAnotherZone(Date date) {
    long millis = ScalarWriter.millis(date);
    Instant moment = Instant.ofEpochMilli(millis);
    LocalDate day = LocalDate.ofInstant(moment, ZoneOffset.ofHours(12));
    if (millis % Duration.ofMinutes(15).toMillis() != 0 || day.getYear() <= LAST_JULIAN_YEAR) {
      return null;
    }
    if (!isNearTheDateLine(moment)) {
      return day;
    }
    List<LocalDate> days =
        DateLine.ZONES.stream()
            .map(zone -> LocalDateTime.ofInstant(moment, zone))
            .filter(local -> local.toLocalTime().equals(LocalTime.MIDNIGHT))
            .map(LocalDateTime::toLocalDate)
            .distinct()
            .toList();
    return days.size() == 1 ? days.get(0) : null;
  }

  /** Loads the zones only if some date needs them. */
  private static final class DateLine {
    static final List<ZoneId> ZONES =
        ZoneId.getAvailableZoneIds().stream()
            .filter(id -> id.startsWith("Pacific/"))
            .map(ZoneId::of)
            .toList();
  }
}

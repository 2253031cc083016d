package io.gridrdd.internal.mapping;

import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import org.jspecify.annotations.Nullable;

/** The errors of mapping objects to and from stored bytes. */
final class MappingErrors {
  private MappingErrors() {}

  static GridException invalidPattern(
      String line, String resource, String problem, Exception cause) {
    return new GridException(
        String.format(
            "Invalid line %s in %s: %s. Write a regular expression for class names, such as"
                + " com.acme.Money or com.acme.*.",
            line, resource, problem),
        cause);
  }

  static GridDataException cycle(String className, Exception cause) {
    return new GridDataException(
        String.format(
            "Cannot store a %s: its objects form a cycle. Make them all Serializable, or mark the"
                + " field that points back as transient.",
            className),
        cause);
  }

  static GridDataException timeTooFine(String time, String field, String className) {
    return new GridDataException(
        String.format(
            "Cannot store %s in field %s of %s: Geode's date holds whole milliseconds, and takes -1"
                + " for null. Declare the field as a Timestamp or an Instant.",
            time, field, className));
  }

  static GridDataException unknownConstant(String description, String enumName, Object constant) {
    return new GridDataException(
        String.format(
            "Cannot read %s: the job's enum %s has no constant %s. Give the job the enum's newer"
                + " version, or declare a String.",
            description, enumName, constant));
  }

  static GridDataException nullInPrimitive(String description, Class<?> primitive, String box) {
    return new GridDataException(
        String.format(
            "Cannot read %s: the stored value is null, which a %s cannot hold. Declare it as %s.",
            description, primitive, box));
  }

  static GridDataException lossyValue(String className, String value) {
    return new GridDataException(
        String.format(
            "Cannot make a %s of %s without loss. Give a value that the class can hold, or declare"
                + " another class.",
            className, value));
  }

  static GridException unusableConverter(String converter, String from, String to) {
    return new GridException(
        String.format(
            "Cannot use %s, which converts %s to %s. Convert a class that Geode has no form of its"
                + " own for, to a string, a number, bytes, a date or a time.",
            converter, from, to));
  }

  static GridException unloadableConverter(@Nullable String problem, Throwable cause) {
    return new GridException(
        String.format(
            "Cannot load a GridConverter: %s. It must be a public class of the job, with a public"
                + " constructor without arguments.",
            problem),
        cause);
  }

  static GridException twoConverters(String one, String other, String className) {
    return new GridException(
        String.format(
            "Both %s and %s convert %s. Register only one of them.", one, other, className));
  }
}

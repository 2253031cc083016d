package io.gridrdd.internal.sql.codec;

import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import java.util.Set;

/** The errors of converting between rows and entries. */
final class CodecErrors {
  private CodecErrors() {}

  static GridException untypedValue(String className, String holder) {
    return new GridException(
        String.format(
            "Cannot hold a %s in a Dataset: %s has a value of no fixed type, such as an Object,"
                + " which would come back as text. Use gridRdd, or load it as rows.",
            className, holder));
  }

  static GridDataException unshowable(String path, String content) {
    return new GridDataException(
        String.format(
            "Cannot write %s: it holds %s, which no column can make. Register a GridConverter, or"
                + " use gridRdd and saveToGemFire.",
            path, content));
  }

  static GridException otherKeyFields(String className, Set<String> fields, Set<String> columns) {
    return new GridException(
        String.format(
            "The region's keys are of class %s, with the fields %s, but the key's columns are %s."
                + " Name a column for each field, or use saveToGemFire with a key function.",
            className, fields, columns));
  }

  static GridDataException classLacksField(String path, String className) {
    return new GridDataException(
        String.format(
            "Cannot set %s: its class %s has no such field. Leave such rows out of the statement.",
            path, className));
  }

  static GridException otherKindOfRegion(String region, String target, String source) {
    return new GridException(
        String.format(
            "Cannot restore raw rows to %s: it is %s, and they come from %s. Create the table as"
                + " its source was, or copy the rows without raw.",
            region, target, source));
  }

  static GridException newerRawFormat(Object version, Object newest) {
    return new GridException(
        String.format(
            "A raw row is of format version %s, and this GridRDD reads up to version %s. Upgrade"
                + " GridRDD.",
            version, newest));
  }

  static GridException noEncoder(String className, Exception cause) {
    return new GridException(
        String.format(
            "This Spark cannot hold a %s in a Dataset. Use a record, a case class, or a bean with a"
                + " getter and a setter for each field, of types that Spark has; or use gridRdd, or"
                + " Spark 4.",
            className),
        cause);
  }

  static GridDataException nullInPrimitive(String path, String primitive) {
    return new GridDataException(
        String.format(
            "Cannot store null in %s, which the region holds as the primitive %s. Give a value, for"
                + " example with coalesce, or set write.skip.nulls.",
            path, primitive));
  }

  static GridDataException missingClass(String path, String className) {
    return new GridDataException(
        String.format(
            "Cannot write %s without its class %s. Add that class to the job.", path, className));
  }

  static GridDataException unknownType(Object value, String path) {
    return new GridDataException(
        String.format(
            "Cannot store %s in %s: no stored value shows which type its application expects there."
                + " Name the table's class in value.class.",
            value, path));
  }

  static GridDataException noOneVariant(
      String path, Set<String> nonNull, int fitting, Set<String> classes) {
    return new GridDataException(
        String.format(
            "Cannot write %s: the fields that are not null, %s, fit %s of the classes %s. Use"
                + " gridRdd and saveToGemFire.",
            path, nonNull, fitting == 0 ? "none" : "more than one", classes));
  }

  static GridDataException customForm(String path) {
    return new GridDataException(
        String.format(
            "Cannot write %s: it is of a kind that only its own class can make, as is a class that"
                + " is abstract or serializes itself, or a sorted collection with a comparator. Use"
                + " gridRdd and saveToGemFire.",
            path));
  }

  static GridDataException ambiguousClass(Set<String> classNames, String path) {
    return new GridDataException(
        String.format(
            "Cannot write %s: it may be of any of the classes %s. Name the table's class in"
                + " value.class, or use gridRdd and saveToGemFire.",
            path, classNames));
  }

  static GridDataException cannotStore(Object value, String path, String type) {
    return new GridDataException(
        String.format(
            "Cannot store %s in %s, which the region holds as %s. Give a value of that type.",
            value instanceof String ? "the text '" + value + "'" : value, path, type));
  }

  static GridDataException nullValue() {
    return new GridDataException("Cannot update it: a value cannot be null. Delete the row.");
  }

  static GridDataException notPdx() {
    return new GridDataException(
        "Cannot update it: its value is not PDX, so only its own class can change it. Use gridRdd"
            + " and saveToGemFire.");
  }

  static GridDataException hiddenFields(String path) {
    return new GridDataException(
        String.format(
            "Cannot update %s: its items have fields that the table does not show, which would be"
                + " lost. Add them to the schema.",
            path));
  }

  static GridDataException variantInDocument() {
    return new GridDataException(
        "Cannot store a VARIANT in a JSON document. Cast it to a struct or to a string.");
  }
}

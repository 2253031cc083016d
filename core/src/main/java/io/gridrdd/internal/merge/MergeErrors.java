package io.gridrdd.internal.merge;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxShape;
import java.util.Collection;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Why a value cannot be written over a stored one. No message shows a stored value. */
public final class MergeErrors {
  private static final String OR_REPLACE = " To discard what is stored, set write.replace.";

  private MergeErrors() {}

  private static String place(String path) {
    return path.isEmpty() ? "the stored value" : "field " + path;
  }

  static GridDataException otherClass(String path, String stored, String written) {
    return new GridDataException(
        String.format(
            "Cannot write a %s over %s, which is a %s: its class and its fields would be lost."
                + " Write objects of that class.%s",
            written, place(path), stored, OR_REPLACE));
  }

  static GridDataException opaqueFields(String path, Collection<String> lost) {
    return new GridDataException(
        String.format(
            "Cannot keep %s of %s, which the job's class lacks: it is serialized in a form that"
                + " only its own class can change. Give the job the application's version of the"
                + " class.%s",
            lost, place(path), OR_REPLACE));
  }

  static GridDataException changedItem(String path, String lost) {
    return new GridDataException(
        String.format(
            "Cannot write %s: an item has changed, and the stored items have %s, which the job"
                + " lacks and which would be lost. Add that to the job's class or columns.%s",
            place(path), lost, OR_REPLACE));
  }

  static GridDataException notByField(String path) {
    return new GridDataException(
        "Cannot write single fields of "
            + place(path)
            + ": it is not PDX, so only its own class can change it. Write it whole.");
  }

  static GridDataException unknownField(String path, PdxShape written) {
    return new GridDataException(
        String.format(
            "Cannot write field %s: the job's value is a %s. Name one of those.", path, written));
  }

  /** Refuses a field for which the registered versions of a class give no single type. */
  public static GridDataException unknownType(
      String path, String className, Set<PdxFieldType> registered) {
    return new GridDataException(
        String.format(
            "Cannot write field %s: %s, so the type that its application expects is unknown. Rename"
                + " or drop it, or give a class that declares the field as value.class.",
            path,
            registered.isEmpty()
                ? "no version of " + className + " that the grid knows has it"
                : "the grid's versions of " + className + " store it as " + registered));
  }

  static GridDataException doesNotFit(String path, @Nullable Object value, String storedType) {
    return new GridDataException(
        String.format(
            "Cannot store %s in %s, which the region holds as %s. Give a value of that type%s",
            value, place(path), storedType, value == null ? ", or set write.skip.nulls." : "."));
  }

  static GridDataException unknownClass(String path) {
    return new GridDataException(
        "Cannot write "
            + place(path)
            + ": the class that its application expects there is unknown. Give value.class, or"
            + " allow the job to read the region.");
  }

  static GridDataException unselected(String path) {
    return new GridDataException(
        String.format(
            "The save would erase %s, which a select in this application left out. Name the fields"
                + " to write with fields(...), use updateInGrid, or leave select out.%s",
            place(path), OR_REPLACE));
  }

  static GridDataException notComparable(String path, String why) {
    return new GridDataException(
        String.format(
            "Cannot tell which value is newer by field %s: %s. Give write.if.newer a number, a time"
                + " or a text that every row has.",
            path, why));
  }
}

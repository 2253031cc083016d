package io.gridrdd.internal.sql.schema;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.condition.TypeNode.Element;
import io.gridrdd.internal.condition.TypeNode.Trait;
import io.gridrdd.internal.mapping.NameSuggestions;
import io.gridrdd.internal.mapping.UserClasses;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Compares the rows that are about to be written with the class that they will be stored as. */
public final class ValueClassCheck {
  private static final Logger LOG = LogManager.getLogger(ValueClassCheck.class);

  private ValueClassCheck() {}

  /**
   * Logs a warning for each column that the class has no field for, which is usually a misspelling.
   * Such a column is stored, but the application's objects never get its values.
   */
  public static void warnOfUnknownColumns(
      TableColumns columns, TypeNode ofClass, String className) {
    List<Column> ofValue =
        columns.all().stream().filter(column -> !TableColumns.isKey(column)).toList();
    if (columns.hasWholeValue()) {
      warnOfUnknownParts(ofValue.get(0), ofClass, className);
    } else {
      warnOfUnknownFields(ofValue, ofClass, className);
    }
  }

  private static void warnOfUnknownFields(
      List<Column> columns, TypeNode ofClass, String className) {
    for (Column column : columns) {
      TypeNode field = ofClass.field(column.field().name());
      if (field != null) {
        warnOfUnknownParts(column, field, className);
      } else {
        LOG.warn(
            "Column {} matches no field in {}, so objects of that class will not have its values."
                + " {}",
            column.path(),
            className,
            NameSuggestions.forName(column.name(), ofClass.fields().keySet()));
      }
    }
  }

  private static void warnOfUnknownParts(Column column, TypeNode ofClass, String className) {
    TypeNode inner =
        ofClass.element(ofClass.element(Element.ITEMS) != null ? Element.ITEMS : Element.VALUES);
    if (column.type() instanceof StructType && ofClass.isObject()) {
      warnOfUnknownFields(column.children(), ofClass, className);
    } else if (!column.children().isEmpty() && inner != null) {
      warnOfUnknownParts(column.children().get(column.children().size() - 1), inner, className);
    }
  }

  /**
   * Whether a class can hold types that its schema does not show: a subclass, or a value in a field
   * of type Object.
   *
   * @param valueClass the table's class, whose loader finds the other classes
   */
  public static boolean mayHoldUndeclaredTypes(TypeNode ofClass, Class<?> valueClass) {
    return ofClass
        .descendants()
        .anyMatch(
            node ->
                node.has(Trait.ANY_TYPE)
                    || classesOf(node, valueClass)
                        .anyMatch(type -> !Modifier.isFinal(type.getModifiers())));
  }

  private static Stream<Class<?>> classesOf(TypeNode node, Class<?> valueClass) {
    return node.classNames().stream()
        .<Class<?>>map(name -> UserClasses.find(name, valueClass))
        .filter(type -> type != null && node.isObject());
  }

  /**
   * Refuses to replace stored objects if saving them as rows would change their types: an object of
   * a subclass would become an object of the declared class, and a value in a field of type Object
   * would become text.
   */
  public static void checkReplaceable(
      TypeNode ofClass, TypeNode stored, Class<?> valueClass, String location) {
    List<String> subclasses =
        classesOf(stored, valueClass)
            .filter(
                type ->
                    !ofClass.classNames().contains(type.getName())
                        && classesOf(ofClass, valueClass)
                            .anyMatch(declared -> declared.isAssignableFrom(type)))
            .map(Class::getName)
            .toList();
    if (!subclasses.isEmpty()) {
      throw refusal(
          location,
          "objects of " + subclasses + ", which rows would bring back as " + ofClass.classNames());
    }
    if (ofClass.has(Trait.ANY_TYPE)
        && (stored.isObject()
            || stored.has(Trait.ENUM)
            || stored.isContainer()
            || stored.hints().unshowable() != null
            || !stored.hints().wrappers().isEmpty()
            || !Set.of(ScalarType.STRING).containsAll(stored.scalars().types()))) {
      throw refusal(location, "values that rows would bring back as text");
    }
    ofClass
        .fields()
        .forEach(
            (name, field) ->
                checkPart(
                    field, stored.field(name), valueClass, "field " + name + " of " + location));
    for (Element element : Element.values()) {
      checkPart(ofClass.element(element), stored.element(element), valueClass, location);
    }
  }

  private static void checkPart(
      @Nullable TypeNode ofClass, @Nullable TypeNode stored, Class<?> valueClass, String location) {
    if (ofClass == null || stored == null) {
      return;
    }
    // An entry whose own class is not on the job's class path is safe, because a scan skips it. An
    // object of such a class inside a field would be overwritten along with its entry.
    List<String> unknown =
        stored.classNames().stream()
            .filter(
                name ->
                    stored.has(Trait.DOMAIN_CLASS) && UserClasses.find(name, valueClass) == null)
            .toList();
    if (!unknown.isEmpty()) {
      throw refusal(location, "objects of " + unknown + ", which the job lacks");
    }
    checkReplaceable(ofClass, stored, valueClass, location);
  }

  private static GridDataException refusal(String location, String what) {
    return new GridDataException(
        "Cannot replace entries with rows: "
            + location
            + " holds "
            + what
            + ". Use UPDATE or MERGE, which keep them, or gridRdd and saveToGemFire. To discard"
            + " them, delete them first.");
  }
}

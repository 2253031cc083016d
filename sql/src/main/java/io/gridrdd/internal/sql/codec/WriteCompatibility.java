package io.gridrdd.internal.sql.codec;

import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.condition.TypeNode.Element;
import io.gridrdd.internal.condition.TypeNode.FieldInfo;
import io.gridrdd.internal.condition.TypeNode.Trait;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.StoredCollection;
import io.gridrdd.internal.stored.StoredMap;
import io.gridrdd.internal.stored.StoredObject;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a write where the template does not show for certain what the region's application
 * expects. A guess could store a value that the application fails to read.
 */
final class WriteCompatibility {
  private WriteCompatibility() {}

  /**
   * Returns the template for replacing one stored value. The types of the old value come first, and
   * the table's template fills the gaps that its nulls and empty collections leave.
   *
   * @param ofOldValue is changed, and may be the result
   */
  static TypeNode templateForUpdate(TypeNode ofOldValue, @Nullable TypeNode ofTable) {
    if (ofTable == null) {
      return ofOldValue;
    }
    // If the old collection has a custom serialized form and the table's template does not, the
    // template comes from a declared type such as List. A plain collection can then replace the old
    // one, unless the old one was sorted.
    boolean acceptsPlainCollection =
        ofOldValue.has(Trait.CUSTOM_FORM)
            && !ofTable.has(Trait.CUSTOM_FORM)
            && !ofOldValue.isObject()
            && ofOldValue.container().code() != DsCode.TREE_SET
            && ofOldValue.container().code() != DsCode.TREE_MAP;
    if (ofOldValue.isBlank() || acceptsPlainCollection || !ofTable.hints().variants().isEmpty()) {
      return ofTable;
    }
    ofTable.hints().wrappers().stream()
        .filter(WrapperClasses::isConverted)
        .forEach(ofOldValue.hints()::addWrapper);
    ofOldValue.addFieldInfo(
        new FieldInfo(
            ofOldValue.fieldInfo().position(), Set.of(), ofTable.fieldInfo().propertyName()));
    ofTable
        .fields()
        .forEach(
            (name, field) -> {
              TypeNode old = ofOldValue.field(name);
              if (old != null) {
                ofOldValue.setField(name, templateForUpdate(old, field));
              } else if (ofOldValue.classNames().equals(ofTable.classNames())) {
                ofOldValue.setField(name, field);
              }
            });
    for (Element element : Element.values()) {
      TypeNode declared = ofTable.element(element);
      if (declared != null) {
        ofOldValue.setElement(element, templateForUpdate(ofOldValue.addElement(element), declared));
      }
    }
    return ofOldValue;
  }

  /** Checks that a new object or container of the template's class can be built from columns. */
  static void checkCanBuild(@Nullable TypeNode template, String fieldPath) {
    checkIsPlain(template, fieldPath);
    if (template != null && isAmbiguous(template)) {
      throw CodecErrors.ambiguousClass(template.classNames(), fieldPath);
    }
  }

  static boolean isAmbiguous(TypeNode template) {
    return template.has(Trait.DOMAIN_CLASS) && template.classNames().size() > 1;
  }

  /** Checks that the template's objects or containers are stored as their fields or items. */
  static void checkIsPlain(@Nullable TypeNode template, String fieldPath) {
    if (template != null && template.has(Trait.CUSTOM_FORM)) {
      throw CodecErrors.customForm(fieldPath);
    }
  }

  /** Returns the one permitted class of a sealed type that fits a struct's non-null fields. */
  static TypeNode variantFor(StoredObject struct, TypeNode sealed, String fieldPath) {
    Set<String> nonNull = new TreeSet<>();
    for (int i = 0; i < struct.names().size(); i++) {
      String field = sealed.fieldNameFor(struct.names().get(i));
      if (field != null && struct.values().get(i) != null) {
        nonNull.add(field);
      }
    }
    List<TypeNode> fitting =
        sealed.hints().variants().stream().filter(variant -> fits(variant, nonNull)).toList();
    if (fitting.size() != 1) {
      throw CodecErrors.noOneVariant(fieldPath, nonNull, fitting.size(), sealed.classNames());
    }
    return fitting.get(0);
  }

  /**
   * Returns whether a class has all of the non-null fields, and none of its other fields is a
   * primitive, which could not be null.
   */
  private static boolean fits(TypeNode variant, Set<String> nonNull) {
    return variant.isObject()
        && variant.fields().keySet().containsAll(nonNull)
        && variant.fields().entrySet().stream()
            .allMatch(
                field ->
                    nonNull.contains(field.getKey())
                        || !field.getValue().fieldInfo().isPrimitive());
  }

  /**
   * Checks that the declared type of a field of an application's class is known. The type is
   * unknown if the template was inferred from stored values and the field is null in all of them.
   */
  static void checkTypeIsKnown(
      @Nullable Object value, @Nullable TypeNode template, String fieldPath) {
    if (value == null
        || value instanceof UnchangedValue
        || template == null
        || template.has(Trait.ANY_TYPE)) {
      return;
    }
    if (template.isBlank()) {
      throw CodecErrors.unknownType(value, fieldPath);
    }
    if (value instanceof StoredCollection list) {
      list.items()
          .forEach(item -> checkTypeIsKnown(item, template.element(Element.ITEMS), fieldPath));
    } else if (value instanceof StoredMap map) {
      map.keys().forEach(key -> checkTypeIsKnown(key, template.element(Element.KEYS), fieldPath));
      map.values()
          .forEach(item -> checkTypeIsKnown(item, template.element(Element.VALUES), fieldPath));
    }
  }
}

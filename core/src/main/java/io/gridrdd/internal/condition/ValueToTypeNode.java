package io.gridrdd.internal.condition;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.condition.TypeNode.Container;
import io.gridrdd.internal.condition.TypeNode.Element;
import io.gridrdd.internal.condition.TypeNode.FieldInfo;
import io.gridrdd.internal.condition.TypeNode.Trait;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.EnumConstant;
import io.gridrdd.internal.stored.OpaqueValue;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxRecord;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.StoredCollection;
import io.gridrdd.internal.stored.StoredMap;
import io.gridrdd.internal.stored.StoredObject;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Adds the types of stored values to one {@link TypeNode}. Schema inference passes every entry of a
 * region through here, so the work for a PDX shape is done once and not for each record.
 */
final class ValueToTypeNode {
  private final TypeNode node;
  private @Nullable PdxShape lastShape;

  /** The indexes of the last shape's fields whose values must be read to learn their types. */
  private int[] fieldsToRead = {};

  ValueToTypeNode(TypeNode node) {
    this.node = node;
  }

  void add(@Nullable Object value) {
    if (value instanceof PdxRecord record) {
      addRecord(record);
    } else if (value instanceof StoredObject object) {
      addSerializedObject(object);
    } else if (value instanceof StoredMap map) {
      addMap(map);
    } else if (value instanceof StoredCollection collection) {
      addCollection(collection);
    } else if (value instanceof OpaqueValue opaque) {
      if (opaque.isUnderstood()) {
        node.hints().addWrapper(opaque.className());
        add(opaque.content());
      } else {
        node.hints().setUnshowable(opaque.toString());
      }
    } else if (value instanceof EnumConstant constant) {
      node.addTrait(Trait.ENUM);
      node.addClassName(constant.className());
    } else if (value != null && value.getClass().isArray() && !(value instanceof byte[])) {
      node.addPdxType(PdxFieldType.of(value.getClass()));
    } else if (value != null) {
      node.scalars().addValue(value);
    }
  }

  /** Adds an object that is not stored as PDX, and that a client has taken apart into fields. */
  private void addSerializedObject(StoredObject fields) {
    node.addTrait(Trait.OBJECT);
    node.addTrait(Trait.CUSTOM_FORM);
    if (fields.className() != null) {
      node.addClassName(fields.className());
    }
    for (int i = 0; i < fields.names().size(); i++) {
      node.addField(i, fields.names().get(i)).add(fields.values().get(i));
    }
  }

  private void addMap(StoredMap map) {
    node.setContainer(new Container(map.code(), node.container().componentClass()));
    if (map.comparator() != null) {
      node.addTrait(Trait.CUSTOM_FORM);
    }
    map.keys().forEach(node.addElement(Element.KEYS)::add);
    map.values().forEach(node.addElement(Element.VALUES)::add);
  }

  private void addCollection(StoredCollection collection) {
    boolean isArray = collection.code() == DsCode.OBJECT_ARRAY;
    node.setContainer(
        new Container(collection.code(), isArray ? String.valueOf(collection.detail()) : ""));
    if (!isArray && collection.detail() != null) {
      node.addTrait(Trait.CUSTOM_FORM);
    }
    collection.items().forEach(node.addElement(Element.ITEMS)::add);
  }

  @SuppressWarnings("ReferenceEquality") // A reader reuses one object for each shape.
  private void addRecord(PdxRecord record) {
    PdxShape shape = record.shape();
    if (shape != lastShape) {
      fieldsToRead = addShape(shape);
      lastShape = shape;
    }
    for (int index : fieldsToRead) {
      TypeNode field = node.addField(shape.slots().get(index).name());
      Object value;
      try {
        value = record.value(index);
      } catch (GridDataException unreadable) {
        if (!record.usesClasses()) {
          throw unreadable;
        }
        // A query that selects this column fails on it later. The other columns stay readable.
        field.hints().setUnshowable("a value that cannot be read");
        continue;
      }
      field.add(value);
    }
  }

  /**
   * Adds the types that a shape declares. Returns the indexes of the fields whose values must also
   * be read.
   */
  private int[] addShape(PdxShape shape) {
    node.addTrait(Trait.OBJECT);
    if (shape.hasDomainClass()) {
      node.addTrait(Trait.DOMAIN_CLASS);
    }
    node.addClassName(shape.className());
    IntStream.Builder toRead = IntStream.builder();
    for (int i = 0; i < shape.slots().size(); i++) {
      String name = shape.slots().get(i).name();
      PdxFieldType pdxType = shape.fieldType(i);
      if (shape.indexOf(name) == i) {
        TypeNode field = node.addField(i, name);
        if (!field.fieldInfo().pdxTypes().contains(pdxType)) {
          field.addFieldInfo(new FieldInfo(i, Set.of(pdxType), null));
        }
        field.addPdxType(pdxType);
        // A long is read only to learn whether a double can hold it.
        if (pdxType == PdxFieldType.OBJECT
            || pdxType == PdxFieldType.OBJECT_ARRAY
            || pdxType == PdxFieldType.LONG) {
          toRead.add(i);
        }
      }
    }
    return toRead.build().toArray();
  }
}

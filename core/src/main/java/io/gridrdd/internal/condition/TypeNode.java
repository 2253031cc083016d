package io.gridrdd.internal.condition;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.EnumConstant;
import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.stored.OpaqueValue;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxRecord;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.StoredCollection;
import io.gridrdd.internal.stored.StoredMap;
import io.gridrdd.internal.stored.ValueReader;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that has been seen at one place in some values: the ground for a schema, and for writing like
 * them.
 */
public final class TypeNode implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final long EXACT_IN_A_DOUBLE = 1L << 53;
  private static final int MOST_FIELDS = 10_000;

  /** The kinds of single value; ANY stands for one that has no kind, such as a Locale. */
  public final Set<ScalarType> kinds = EnumSet.noneOf(ScalarType.class);

  /** The classes of objects or enums. */
  public final Set<String> classNames = new TreeSet<>();

  /** The layouts that this had as a PDX field. */
  public final Set<PdxFieldType> forms = EnumSet.noneOf(PdxFieldType.class);

  public final Map<String, TypeNode> fields = new LinkedHashMap<>();
  public boolean isObject;
  public boolean isEnum;
  public boolean hasDomainClass;

  /** Whether there is a long that no double equals, or a time finer than a microsecond. */
  public boolean isTooFine;

  /** Whether a value here is in a form that cannot be made of a column. */
  public boolean isOpaque;

  /** Whether a class declares that anything may be here. */
  public boolean isOpen;

  /** As a field, the least index that this had among its siblings. */
  public int position = Integer.MAX_VALUE;

  public int integerDigits;
  public int scale;

  /** The stored code of a collection, an array or a map, and an array's component class. */
  public int containerCode;

  public String component = "";
  public @Nullable TypeNode items;
  public @Nullable TypeNode keys;
  public @Nullable TypeNode values;

  // Only clients learn the next four, from classes, so they are no part of a server's census.

  /** The classes that a value must be turned into before it is stored here. */
  public final Set<String> wrappers = new LinkedHashSet<>();

  /** For a sealed type, each class that may be here. This node has the fields of them all. */
  public final List<TypeNode> variants = new ArrayList<>();

  /** What is here that no column can show, in words. */
  public @Nullable String unshowable;

  /** As a field, the name of its bean property, where that differs. */
  public @Nullable String propertyName;

  private transient @Nullable PdxShape lastShape;
  private transient int @Nullable [] lastOpenFields;

  public static TypeNode of(@Nullable Object value) {
    TypeNode node = new TypeNode();
    node.add(value);
    return node;
  }

  public TypeNode field(String name) {
    Limits.check(
        "The number of field names in one place",
        fields.size(),
        MOST_FIELDS,
        "Give a schema, with a map for such objects.");
    return fields.computeIfAbsent(name, unused -> new TypeNode());
  }

  public TypeNode fieldAt(int index, String name) {
    TypeNode field = field(name);
    field.position = Math.min(field.position, index);
    return field;
  }

  /** The field that a column stands for: by its name, in any letter case, or as a bean property. */
  public @Nullable String fieldNameFor(String column) {
    if (fields.containsKey(column)) {
      return column;
    }
    return Stream.concat(
            fields.keySet().stream().filter(column::equalsIgnoreCase),
            fields.keySet().stream()
                .filter(name -> column.equalsIgnoreCase(field(name).propertyName)))
        .findFirst()
        .orElse(null);
  }

  /** Whether nothing but null has been seen here. */
  public boolean isBlank() {
    return kinds.isEmpty() && !isObject && !isEnum && containerCode == 0 && unshowable == null;
  }

  /** This node and all that are below it. */
  public Stream<TypeNode> descendants() {
    return Stream.concat(
        Stream.of(this),
        Stream.concat(fields.values().stream(), Stream.of(items, keys, values))
            .filter(Objects::nonNull)
            .flatMap(TypeNode::descendants));
  }

  /** In an order that does not depend on which value was seen first. */
  public List<String> fieldNames() {
    return fields.keySet().stream()
        .sorted(
            Comparator.<String>comparingInt(name -> field(name).position)
                .thenComparing(Comparator.naturalOrder()))
        .toList();
  }

  public TypeNode items() {
    items = items == null ? new TypeNode() : items;
    return items;
  }

  public TypeNode keys() {
    keys = keys == null ? new TypeNode() : keys;
    return keys;
  }

  public TypeNode values() {
    values = values == null ? new TypeNode() : values;
    return values;
  }

  /** Takes in a value as {@link ValueReader} gives it. */
  public void add(@Nullable Object value) {
    if (value instanceof PdxRecord record) {
      addRecord(record);
    } else if (value instanceof StoredMap map && map.code() == DsCode.PDX) {
      isObject = true;
      isOpaque = true;
      if (map.comparator() instanceof String className) {
        classNames.add(className);
      }
      IntStream.range(0, map.keys().size())
          .forEach(i -> fieldAt(i, String.valueOf(map.keys().get(i))).add(map.values().get(i)));
    } else if (value instanceof StoredMap map) {
      containerCode = map.code();
      isOpaque |= map.comparator() != null;
      map.keys().forEach(keys()::add);
      map.values().forEach(values()::add);
    } else if (value instanceof StoredCollection stored) {
      containerCode = stored.code();
      isOpaque |= stored.code() != DsCode.OBJECT_ARRAY && stored.detail() != null;
      component = stored.code() == DsCode.OBJECT_ARRAY ? String.valueOf(stored.detail()) : "";
      stored.items().forEach(items()::add);
    } else if (value instanceof OpaqueValue foreign) {
      if (foreign.isUnderstood()) {
        wrappers.add(foreign.className());
        add(foreign.content());
      } else {
        unshowable = foreign.toString();
      }
    } else if (value instanceof EnumConstant constant) {
      isEnum = true;
      classNames.add(constant.className());
    } else if (value != null && value.getClass().isArray() && !(value instanceof byte[])) {
      addForm(PdxFieldType.of(value.getClass()));
    } else if (value != null) {
      addSingle(value);
    }
  }

  /** Only fields whose form leaves their type open are read. */
  @SuppressWarnings("ReferenceEquality") // A reader has one object for each shape.
  private void addRecord(PdxRecord record) {
    PdxShape shape = record.shape();
    int[] open = lastOpenFields;
    if (open == null || shape != lastShape) {
      isObject = true;
      hasDomainClass |= shape.hasDomainClass();
      classNames.add(shape.className());
      IntStream.Builder found = IntStream.builder();
      for (int i = 0; i < shape.slots().size(); i++) {
        PdxFieldType form = shape.form(i);
        if (shape.indexOf(shape.slots().get(i).name()) == i) {
          TypeNode field = fieldAt(i, shape.slots().get(i).name());
          field.forms.add(form);
          field.addForm(form);
          if (form == PdxFieldType.OBJECT
              || form == PdxFieldType.OBJECT_ARRAY
              || form == PdxFieldType.LONG) {
            found.add(i);
          }
        }
      }
      open = found.build().toArray();
      lastShape = shape;
      lastOpenFields = open;
    }
    for (int field : open) {
      TypeNode node = field(shape.slots().get(field).name());
      Object value;
      try {
        value = record.value(field);
      } catch (GridDataException unreadable) {
        if (!record.usesClasses()) {
          throw unreadable;
        }
        // The failure comes again for whoever reads this column, and the others stay readable.
        node.unshowable = "a value that cannot be read";
        continue;
      }
      node.add(value);
    }
  }

  /** Takes in all that a field of this form can hold. */
  public void addForm(PdxFieldType form) {
    ScalarType kind = ScalarType.of(form.javaType());
    if (kind != ScalarType.ANY) {
      kinds.add(kind);
    } else if (form.javaType().isArray() && form != PdxFieldType.OBJECT_ARRAY) {
      containerCode = form.impliedCode();
      items().kinds.add(ScalarType.of(form.javaType().getComponentType()));
    }
  }

  private void addSingle(Object value) {
    kinds.add(ScalarType.of(value.getClass()));
    if (value instanceof Long whole) {
      isTooFine |= whole > EXACT_IN_A_DOUBLE || whole < -EXACT_IN_A_DOUBLE;
    } else if (value instanceof BigDecimal || value instanceof BigInteger) {
      BigDecimal decimal = requireNonNull(ExactNumbers.toDecimal((Number) value));
      integerDigits = Math.max(integerDigits, decimal.precision() - decimal.scale());
      scale = Math.max(scale, decimal.scale());
    } else if (!(value instanceof String) && !(value instanceof Number)) {
      Object canonical = ValueComparison.canonical(value);
      isTooFine |=
          (canonical instanceof Instant || canonical instanceof LocalDateTime)
              && !Precision.MICROSECONDS.holds(canonical);
    }
  }

  public void write(ByteSink out) {
    out.writeList(kinds, out::writeEnum);
    out.writeList(classNames, out::writeString);
    out.writeList(forms, out::writeEnum);
    Stream.of(isObject, isEnum, hasDomainClass, isTooFine, isOpaque).forEach(out::writeBoolean);
    IntStream.of(position, integerDigits, scale, containerCode).forEach(out::writeInt);
    out.writeString(component);
    out.writeList(
        fields.entrySet(),
        field -> {
          out.writeString(field.getKey());
          field.getValue().write(out);
        });
    for (TypeNode part : Arrays.asList(items, keys, values)) {
      out.writeBoolean(part != null);
      if (part != null) {
        part.write(out);
      }
    }
  }

  /** Takes in all that another node has seen, with what only clients know. */
  public void merge(TypeNode other) {
    ByteSink written = new ByteSink();
    other.write(written);
    merge(new ByteSource(written.toBytes()));
    mergeClientFacts(other);
  }

  private void mergeClientFacts(TypeNode other) {
    isOpen |= other.isOpen;
    wrappers.addAll(other.wrappers);
    variants.addAll(other.variants);
    unshowable = unshowable == null ? other.unshowable : unshowable;
    propertyName = propertyName == null ? other.propertyName : propertyName;
    other.fields.forEach((name, field) -> field(name).mergeClientFacts(field));
    if (other.items != null) {
      items().mergeClientFacts(other.items);
    }
    if (other.keys != null) {
      keys().mergeClientFacts(other.keys);
    }
    if (other.values != null) {
      values().mergeClientFacts(other.values);
    }
  }

  /** Takes in all that a written node had seen. */
  public void merge(ByteSource in) {
    kinds.addAll(in.readList(() -> in.readEnum(ScalarType.class)));
    classNames.addAll(in.readList(in::readString));
    forms.addAll(in.readList(() -> in.readEnum(PdxFieldType.class)));
    isObject |= in.readBoolean();
    isEnum |= in.readBoolean();
    hasDomainClass |= in.readBoolean();
    isTooFine |= in.readBoolean();
    isOpaque |= in.readBoolean();
    position = Math.min(position, in.readInt());
    integerDigits = Math.max(integerDigits, in.readInt());
    scale = Math.max(scale, in.readInt());
    containerCode = Math.max(containerCode, in.readInt());
    component = Collections.max(List.of(component, in.readString()));
    for (int left = in.readLength(); left > 0; left--) {
      field(in.readString()).merge(in);
    }
    for (Supplier<TypeNode> part :
        List.<Supplier<TypeNode>>of(this::items, this::keys, this::values)) {
      if (in.readBoolean()) {
        part.get().merge(in);
      }
    }
  }
}

package io.gridrdd.internal.server;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.EnumConstant;
import io.gridrdd.internal.stored.OpaqueValueReader;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxFrame;
import io.gridrdd.internal.stored.PdxRecord;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.ScalarWriter;
import io.gridrdd.internal.stored.ValueReader;
import io.gridrdd.internal.wire.BuildKeysRequest;
import io.gridrdd.internal.wire.Fault;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds keys from the values of their fields, as copies of a key that the region has. They are
 * therefore of the application's class and form, though the job may lack that class. Not
 * thread-safe.
 */
final class KeyBuilder {
  private final ServerStore store;
  private final RegionStore region;
  private final KeyDecoder decoder;

  private final ValueReader reader;

  private byte @Nullable [] model;

  KeyBuilder(ServerStore store, RegionStore region) {
    this.store = store;
    this.region = region;
    decoder = new KeyDecoder(store, region);

    reader = new ValueReader(store, OpaqueValueReader.NONE);
  }

  BuildKeysRequest.Key build(byte[] given) {
    Map<String, Object> fields = BuildKeysRequest.fieldsIn(given);
    try {
      Object key =
          fields == null
              ? decoder.read(given)
              : model()[0] == DsCode.PDX
                  ? region.key(pdxKey(reader.readPdx(model()), fields))
                  : objectKey(region.key(model()), fields);
      return new BuildKeysRequest.Key(region.storedKey(key), region.bucketOf(key), null);
    } catch (ValueDoesNotFit refusal) {
      return new BuildKeysRequest.Key(new byte[0], 0, refusal.getMessage());
    }
  }

  /** A fault of one row, unlike the other errors here, which every row would have. */
  private static final class ValueDoesNotFit extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ValueDoesNotFit(Object value, String field, String type) {
      super(
          "Cannot store "
              + value
              + " in field "
              + field
              + " of the key, which is a "
              + type
              + ". Give a value of that type.",
          null,
          false,
          false);
    }
  }

  private byte[] model() {
    for (int id = 0; model == null && id < region.traits().bucketCount(); id++) {
      Bucket<?> bucket = region.bucket(id);
      model = bucket == null ? null : anyObjectKeyOf(bucket);
    }
    if (model == null) {
      throw new Fault(Fault.Kind.TRANSIENT, "it has no key whose form new keys could take");
    }
    return model;
  }

  /** Passes over strings, which an earlier save may have left beside the application's keys. */
  private <E> byte @Nullable [] anyObjectKeyOf(Bucket<E> bucket) {
    for (Iterator<E> entries = bucket.entriesForKeys(); entries.hasNext(); ) {
      Object key = bucket.key(entries.next());
      if (ScalarType.of(key.getClass()) == ScalarType.ANY) {
        return region.storedKey(key);
      }
    }
    return null;
  }

  private byte[] pdxKey(PdxRecord like, Map<String, Object> fields) {
    PdxShape shape = like.shape();
    Map<String, Object> values = byField(shape.className(), shape.fieldNames(), fields);
    ByteSink out = new ByteSink();
    PdxFrame frame = new PdxFrame(out, values.size());
    for (int i = 0; i < shape.slots().size(); i++) {
      PdxShape.Slot slot = shape.slots().get(i);
      if (slot.type().isVariable()) {
        frame.startVariableField();
      }
      Object given = slot.deleted() ? null : values.get(slot.name());
      if (given == null) {
        out.write(like.bytesOf(i));
      } else {
        byte[] coded =
            stored(given, slot.type() == PdxFieldType.OBJECT ? like.value(i) : null, slot);
        int codeBytes = slot.type().impliedCode() == 0 ? 0 : 1;
        out.write(coded, codeBytes, coded.length - codeBytes);
      }
    }
    frame.finish(PdxRecord.typeIdAt(requireNonNull(model), 0));
    return out.toBytes();
  }

  private byte[] stored(Object given, @Nullable Object like, PdxShape.Slot slot) {
    if (like instanceof EnumConstant constant) {
      EnumConstant known =
          store
              .constantLike(new EnumConstant(constant.className(), given.toString(), -1))
              .orElseThrow(() -> new ValueDoesNotFit(given, slot.name(), constant.className()));
      ByteSink out = new ByteSink();
      EnumConstant.writeId(store.define(known), out);
      return out.toBytes();
    }
    return ScalarWriter.toBytes(
        converted(given, like == null ? slot.type().javaType() : like.getClass(), slot.name()));
  }

  private static Object converted(Object given, Class<?> type, String field) {
    ScalarType scalar = ScalarType.of(type);
    Object value =
        type.isEnum()
            ? Stream.of(type.getEnumConstants())
                .filter(constant -> ((Enum<?>) constant).name().equals(given))
                .findAny()
                .orElse(null)
            : scalar == ScalarType.ANY ? null : scalar.convert(given);
    if (value == null) {
      throw new ValueDoesNotFit(given, field, type.getName());
    }
    return value;
  }

  /** Sets the fields of a fresh copy of the model, or else calls a record's constructor. */
  private static Object objectKey(Object copy, Map<String, Object> given) {
    Class<?> type = copy.getClass();
    List<Field> fields =
        Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
            .flatMap(owner -> Stream.of(owner.getDeclaredFields()))
            .filter(field -> (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0)
            .toList();
    Map<String, Object> values =
        byField(type.getName(), fields.stream().map(Field::getName).toList(), given);
    try {
      if (type.isRecord()) {
        RecordComponent[] parts = type.getRecordComponents();
        Constructor<?> constructor =
            type.getDeclaredConstructor(
                Stream.of(parts).map(RecordComponent::getType).toArray(Class<?>[]::new));
        constructor.setAccessible(true);
        return constructor.newInstance(
            Stream.of(parts)
                .map(
                    part ->
                        converted(
                            requireNonNull(values.get(part.getName())),
                            part.getType(),
                            part.getName()))
                .toArray());
      }
      for (Field field : fields) {
        field.setAccessible(true);
        field.set(
            copy,
            converted(
                requireNonNull(values.get(field.getName())), field.getType(), field.getName()));
      }
      return copy;
    } catch (ReflectiveOperationException | InaccessibleObjectException e) {
      throw ServerErrors.cannotBuildKey(type, e);
    }
  }

  /** Matches the key's columns with its class's fields, in any letter case. */
  private static Map<String, Object> byField(
      String className, List<String> fields, Map<String, Object> columns) {
    Map<String, Object> inAnyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    inAnyCase.putAll(columns);
    if (fields.size() != columns.size() || !inAnyCase.keySet().containsAll(fields)) {
      throw ServerErrors.keyColumnsDiffer(className, fields, columns.keySet());
    }
    return inAnyCase;
  }
}

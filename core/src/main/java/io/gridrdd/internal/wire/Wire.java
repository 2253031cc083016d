package io.gridrdd.internal.wire;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.TypeTable;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The wire form of requests and replies, which follows from their declared types. A record is its
 * components in order, a sealed type the number of its permitted class and then that, and an enum
 * its ordinal. Nothing that is stored may use this form, because it changes with the code.
 *
 * <p>The bytes are not trusted. They choose only among declared types, and a record checks its own
 * values in its constructor.
 */
public final class Wire {
  /** A condition's tree is deeper than its text, as parentheses can become OR, AND and NOT. */
  private static final int MAX_DEPTH = 4 * Limits.CONDITION_DEPTH;

  private interface Reader {
    @Nullable Object read(ByteSource in, int depth);
  }

  private record Codec(BiConsumer<Object, ByteSink> writer, Reader reader) {
    List<@Nullable Object> readAll(ByteSource in, int depth) {
      List<@Nullable Object> items = new ArrayList<>();
      for (int left = in.checkCount(in.readLength(), 1); left > 0; left--) {
        items.add(reader.read(in, depth));
      }
      return items;
    }

    void writeAll(Object items, ByteSink out) {
      out.writeList((Collection<?>) items, item -> writer.accept(item, out));
    }
  }

  private static final Map<Type, Codec> CODECS = new ConcurrentHashMap<>();

  static {
    define(Boolean.class, (value, out) -> out.writeBoolean(value), ByteSource::readBoolean);
    define(Integer.class, (value, out) -> out.writeInt(value), ByteSource::readInt);
    define(Long.class, (value, out) -> out.writeLong(value), ByteSource::readLong);
    define(String.class, (value, out) -> out.writeString(value), ByteSource::readString);
    define(byte[].class, (value, out) -> out.writeSized(value), ByteSource::readSized);
    define(
        BitSet.class,
        (value, out) -> out.writeSized(value.toByteArray()),
        in -> BitSet.valueOf(in.readSized()));
    define(VersionSet.class, VersionSet::write, VersionSet::read);
    define(TypeTable.class, TypeTable::write, TypeTable::read);
    define(PdxShape.class, PdxShape::write, PdxShape::read);
    define(WriteEntry.class, WriteEntry::write, WriteEntry::read);
    CODECS.put(boolean.class, codecOf(Boolean.class));
    CODECS.put(int.class, codecOf(Integer.class));
    CODECS.put(long.class, codecOf(Long.class));
    CODECS.put(Object.class, new Codec(WireValues::write, (in, depth) -> WireValues.read(in)));
  }

  private Wire() {}

  private static <T> void define(
      Class<T> type, BiConsumer<T, ByteSink> writer, Function<ByteSource, T> reader) {
    CODECS.put(
        type,
        new Codec(
            (value, out) -> writer.accept(type.cast(value), out), (in, depth) -> reader.apply(in)));
  }

  public static void write(Type type, Object value, ByteSink out) {
    codecOf(type).writer().accept(value, out);
  }

  public static <T> T read(Class<T> type, ByteSource in) {
    return type.cast(read((Type) type, in));
  }

  static Object read(Type type, ByteSource in) {
    return requireNonNull(codecOf(type).reader().read(in, 0));
  }

  /** Reads which of a sealed type's classes follows. */
  static Class<?> peekClass(Class<?> sealed, ByteSource in) {
    return choose(subclassesOf(sealed), in.peek(), sealed);
  }

  private static Codec codecOf(Type type) {
    Codec known = CODECS.get(type);
    if (known == null) {
      known = type instanceof ParameterizedType generic ? ofGeneric(generic) : of((Class<?>) type);
      CODECS.put(type, known);
    }
    return known;
  }

  private static Codec ofGeneric(ParameterizedType type) {
    Type raw = type.getRawType();
    Codec first = codecOf(type.getActualTypeArguments()[0]);
    if (raw == List.class) {
      return new Codec(first::writeAll, first::readAll);
    }
    if (raw == Set.class) {
      return new Codec(first::writeAll, (in, depth) -> new HashSet<>(first.readAll(in, depth)));
    }
    if (raw == Optional.class) {
      return new Codec(
          (value, out) -> first.writeAll(((Optional<?>) value).stream().toList(), out),
          (in, depth) -> first.readAll(in, depth).stream().findFirst());
    }
    if (raw != Map.class) {
      throw new IllegalArgumentException(type + " has no wire form.");
    }
    Codec second = codecOf(type.getActualTypeArguments()[1]);
    return new Codec(
        (value, out) ->
            out.writeList(
                ((Map<?, ?>) value).entrySet(),
                entry -> {
                  first.writer().accept(entry.getKey(), out);
                  second.writer().accept(entry.getValue(), out);
                }),
        (in, depth) -> {
          Map<@Nullable Object, @Nullable Object> map = new HashMap<>();
          for (int left = in.checkCount(in.readLength(), 2); left > 0; left--) {
            map.put(first.reader().read(in, depth), second.reader().read(in, depth));
          }
          return map;
        });
  }

  private static Codec of(Class<?> type) {
    if (type.isEnum()) {
      List<?> constants = List.of(type.getEnumConstants());
      return new Codec(
          (value, out) -> out.writeByte(constants.indexOf(value)),
          (in, depth) -> choose(constants, in.readUnsignedByte(), type));
    }
    if (type.isSealed()) {
      List<Class<?>> classes = subclassesOf(type);
      return new Codec(
          (value, out) -> {
            out.writeByte(classes.indexOf(value.getClass()));
            write(value.getClass(), value, out);
          },
          (in, depth) ->
              codecOf(choose(classes, in.readUnsignedByte(), type)).reader().read(in, depth));
    }
    if (!type.isRecord()) {
      throw new IllegalArgumentException(type + " has no wire form.");
    }
    RecordForm form = new RecordForm(type);
    return new Codec(form::write, form::read);
  }

  /** Compilers list the permitted classes in any order. */
  private static List<Class<?>> subclassesOf(Class<?> sealed) {
    return Stream.of(sealed.getPermittedSubclasses())
        .sorted(Comparator.comparing(Class::getName))
        .toList();
  }

  private static <T> T choose(List<T> choices, int number, Class<?> type) {
    if (number >= choices.size()) {
      throw ByteSource.damaged("they name an unknown " + type.getSimpleName());
    }
    return choices.get(number);
  }

  /** A component that is not a primitive starts with whether it is there, as it may be null. */
  private static final class RecordForm {
    private final RecordComponent[] components;
    private final Constructor<?> constructor;

    /** Found on first use, since a record may contain its own type. */
    private final @Nullable Codec[] codecs;

    RecordForm(Class<?> type) {
      components = type.getRecordComponents();
      codecs = new Codec[components.length];
      try {
        constructor =
            type.getConstructor(
                Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
      } catch (NoSuchMethodException e) {
        throw new IllegalArgumentException(type + " is not public.", e);
      }
    }

    private Codec codec(int i) {
      Codec known = codecs[i];
      if (known == null) {
        known = codecOf(components[i].getGenericType());
        codecs[i] = known;
      }
      return known;
    }

    void write(Object record, ByteSink out) {
      for (int i = 0; i < components.length; i++) {
        Object value;
        try {
          value = components[i].getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
          throw unwrapped(e);
        }
        if (!components[i].getType().isPrimitive()) {
          out.writeBoolean(value != null);
        }
        if (value != null) {
          codec(i).writer().accept(value, out);
        }
      }
    }

    Object read(ByteSource in, int depth) {
      Limits.check("The nesting of a request", depth, MAX_DEPTH, "Flatten its condition.");
      @Nullable Object[] values = new Object[components.length];
      for (int i = 0; i < values.length; i++) {
        if (components[i].getType().isPrimitive() || in.readBoolean()) {
          values[i] = codec(i).reader().read(in, depth + 1);
        }
      }
      try {
        return constructor.newInstance(values);
      } catch (ReflectiveOperationException e) {
        throw unwrapped(e);
      }
    }

    private static RuntimeException unwrapped(ReflectiveOperationException failure) {
      return failure.getCause() instanceof RuntimeException own
          ? own
          : new IllegalStateException(failure);
    }
  }
}

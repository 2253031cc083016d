package io.gridrdd.internal.stored;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.Optional;
import java.util.Properties;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.Vector;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Tells the class of a stored value from its first bytes. */
public final class StoredClass {
  private StoredClass() {}

  /**
   * The name of the class of the next value, without reading it; null where only reading tells.
   * Java serialization may name a stand-in for the real class.
   */
  public static @Nullable String nameOf(ByteSource in, ValueReader reader) {
    int code = in.peek();
    return switch (code) {
      case Code.PDX -> reader.shape(PdxRecord.typeIdAt(in.array(), in.position())).className();
      case Code.DATA_SERIALIZABLE ->
          new ByteSource(in.array(), in.position() + 2, in.position() + in.remaining())
              .readString();
      case Code.SERIALIZABLE -> JdkValues.serializedClassName(in);
      default -> Optional.ofNullable(ofCode(code)).map(Class::getName).orElse(null);
    };
  }

  /** The class that a code stands for by itself, if any. */
  public static @Nullable Class<?> ofCode(int code) {
    return switch (code) {
      case Code.ASCII_STRING, Code.UTF_STRING, Code.HUGE_ASCII_STRING, Code.HUGE_STRING ->
          String.class;
      case Code.BOOLEAN -> Boolean.class;
      case Code.CHARACTER -> Character.class;
      case Code.BYTE -> Byte.class;
      case Code.SHORT -> Short.class;
      case Code.INTEGER -> Integer.class;
      case Code.LONG -> Long.class;
      case Code.FLOAT -> Float.class;
      case Code.DOUBLE -> Double.class;
      case Code.BIG_INTEGER -> BigInteger.class;
      case Code.BIG_DECIMAL -> BigDecimal.class;
      case Code.DATE -> Date.class;
      case Code.TIMESTAMP -> Timestamp.class;
      case Code.UUID -> UUID.class;
      case Code.ARRAY_LIST -> ArrayList.class;
      case Code.LINKED_LIST -> LinkedList.class;
      case Code.VECTOR -> Vector.class;
      case Code.STACK -> Stack.class;
      case Code.HASH_SET -> HashSet.class;
      case Code.LINKED_HASH_SET -> LinkedHashSet.class;
      case Code.TREE_SET -> TreeSet.class;
      case Code.HASH_MAP -> HashMap.class;
      case Code.TREE_MAP -> TreeMap.class;
      case Code.HASH_TABLE -> Hashtable.class;
      case Code.PROPERTIES -> Properties.class;
      case Code.CONCURRENT_HASH_MAP -> ConcurrentHashMap.class;
      case Code.IDENTITY_HASH_MAP -> IdentityHashMap.class;
      default -> plainArray(code);
    };
  }

  private static @Nullable Class<?> plainArray(int code) {
    for (FieldForm form : FieldForm.values()) {
      if (form.impliedCode() == code && Code.isLeaf(code) && form.javaType().isArray()) {
        return form.javaType();
      }
    }
    return null;
  }
}

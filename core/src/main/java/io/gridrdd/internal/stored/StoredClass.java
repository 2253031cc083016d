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

/** Finds the class of a stored value from its first bytes, without deserializing it. */
public final class StoredClass {
  private StoredClass() {}

  /**
   * Returns the class name of the next value, or null if only deserializing would reveal it. The
   * source does not advance. For a Java-serialized value, the name may be that of a serialization
   * proxy.
   */
  public static @Nullable String nameOf(ByteSource in, ValueReader reader) {
    int code = in.peek();
    return switch (code) {
      case DsCode.PDX -> reader.shape(PdxRecord.typeIdAt(in.array(), in.position())).className();
      case DsCode.DATA_SERIALIZABLE ->
          new ByteSource(in.array(), in.position() + 2, in.position() + in.remaining())
              .readString();
      case DsCode.SERIALIZABLE -> SerializedTimeCodec.serializedClassName(in);
      default -> Optional.ofNullable(ofCode(code)).map(Class::getName).orElse(null);
    };
  }

  /** Returns the class of all values with this code, or null if the code alone does not say. */
  public static @Nullable Class<?> ofCode(int code) {
    return switch (code) {
      case DsCode.ASCII_STRING, DsCode.UTF_STRING, DsCode.HUGE_ASCII_STRING, DsCode.HUGE_STRING ->
          String.class;
      case DsCode.BOOLEAN -> Boolean.class;
      case DsCode.CHARACTER -> Character.class;
      case DsCode.BYTE -> Byte.class;
      case DsCode.SHORT -> Short.class;
      case DsCode.INTEGER -> Integer.class;
      case DsCode.LONG -> Long.class;
      case DsCode.FLOAT -> Float.class;
      case DsCode.DOUBLE -> Double.class;
      case DsCode.BIG_INTEGER -> BigInteger.class;
      case DsCode.BIG_DECIMAL -> BigDecimal.class;
      case DsCode.DATE -> Date.class;
      case DsCode.TIMESTAMP -> Timestamp.class;
      case DsCode.UUID -> UUID.class;
      case DsCode.ARRAY_LIST -> ArrayList.class;
      case DsCode.LINKED_LIST -> LinkedList.class;
      case DsCode.VECTOR -> Vector.class;
      case DsCode.STACK -> Stack.class;
      case DsCode.HASH_SET -> HashSet.class;
      case DsCode.LINKED_HASH_SET -> LinkedHashSet.class;
      case DsCode.TREE_SET -> TreeSet.class;
      case DsCode.HASH_MAP -> HashMap.class;
      case DsCode.TREE_MAP -> TreeMap.class;
      case DsCode.HASH_TABLE -> Hashtable.class;
      case DsCode.PROPERTIES -> Properties.class;
      case DsCode.CONCURRENT_HASH_MAP -> ConcurrentHashMap.class;
      case DsCode.IDENTITY_HASH_MAP -> IdentityHashMap.class;
      default -> arrayClassOf(code);
    };
  }

  private static @Nullable Class<?> arrayClassOf(int code) {
    for (PdxFieldType fieldType : PdxFieldType.values()) {
      if (fieldType.impliedCode() == code
          && DsCode.isLeaf(code)
          && fieldType.javaType().isArray()) {
        return fieldType.javaType();
      }
    }
    return null;
  }
}

package io.gridrdd.internal.stored;

import java.util.Date;

/**
 * The type of a PDX field, which decides its layout. Every constant but OMITTED has the same name
 * in Geode's FieldType.
 */
public enum PdxFieldType {
  BOOLEAN(1, DsCode.BOOLEAN, boolean.class),
  BYTE(1, DsCode.BYTE, byte.class),
  CHAR(2, DsCode.CHARACTER, char.class),
  SHORT(2, DsCode.SHORT, short.class),
  INT(4, DsCode.INTEGER, int.class),
  LONG(8, DsCode.LONG, long.class),
  FLOAT(4, DsCode.FLOAT, float.class),
  DOUBLE(8, DsCode.DOUBLE, double.class),
  DATE(8, DsCode.DATE, Date.class),
  STRING(-1, 0, String.class),
  OBJECT(-1, 0, Object.class),
  BOOLEAN_ARRAY(-1, DsCode.BOOLEAN_ARRAY, boolean[].class),
  CHAR_ARRAY(-1, DsCode.CHAR_ARRAY, char[].class),
  BYTE_ARRAY(-1, DsCode.BYTE_ARRAY, byte[].class),
  SHORT_ARRAY(-1, DsCode.SHORT_ARRAY, short[].class),
  INT_ARRAY(-1, DsCode.INT_ARRAY, int[].class),
  LONG_ARRAY(-1, DsCode.LONG_ARRAY, long[].class),
  FLOAT_ARRAY(-1, DsCode.FLOAT_ARRAY, float[].class),
  DOUBLE_ARRAY(-1, DsCode.DOUBLE_ARRAY, double[].class),
  STRING_ARRAY(-1, DsCode.STRING_ARRAY, String[].class),
  OBJECT_ARRAY(-1, DsCode.OBJECT_ARRAY, Object[].class),
  ARRAY_OF_BYTE_ARRAYS(-1, DsCode.ARRAY_OF_BYTE_ARRAYS, byte[][].class),
  /** A field that a projection left out; it takes no bytes and is never stored. */
  OMITTED(0, 0, void.class);

  private final int width;
  private final int code;
  private final Class<?> javaType;

  PdxFieldType(int width, int code, Class<?> javaType) {
    this.width = width;
    this.code = code;
    this.javaType = javaType;
  }

  /** Returns the field type that Geode's auto-serializer uses for a field of a Java type. */
  public static PdxFieldType of(Class<?> type) {
    for (PdxFieldType fieldType : values()) {
      if (fieldType.javaType == type) {
        return fieldType;
      }
    }
    return type.isArray() ? OBJECT_ARRAY : OBJECT;
  }

  public boolean isVariable() {
    return width < 0;
  }

  public int width() {
    return width;
  }

  /**
   * Returns the {@link DsCode} of a field of this type, which is not stored with it. Returns 0 for
   * the types whose bytes start with their own code.
   */
  public int impliedCode() {
    return code;
  }

  public Class<?> javaType() {
    return javaType;
  }
}

package io.gridrdd.internal.stored;

import org.jspecify.annotations.Nullable;

/** The meaning of PDX type ids and enum ids on one grid. */
public interface TypeLookup {
  @Nullable PdxShape shape(int id);

  @Nullable EnumConstant enumConstant(int id);
}

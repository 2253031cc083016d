package io.gridrdd.internal.stored;

import org.jspecify.annotations.Nullable;

/**
 * Resolves the PDX type ids and enum ids of one grid. Each method returns null for an unknown id.
 */
public interface TypeLookup {
  @Nullable PdxShape shape(int id);

  @Nullable EnumConstant enumConstant(int id);
}

package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.EnumConstant;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.TypeTable;
import org.jspecify.annotations.Nullable;

/**
 * Asks for this grid's id of a PDX type or an enum constant, and registers it if it is new. Exactly
 * one of {@code shape} and {@code constant} is given.
 *
 * <p>With {@link Access#READ}, nothing is registered for a class or a constant that the grid has
 * never stored, and the reply says that it does not exist.
 */
public record DefineTypeRequest(
    Access access, @Nullable PdxShape shape, @Nullable EnumConstant constant)
    implements Request<DefineTypeRequest.Defined> {
  /** The reply: the id, and a table that has only that id. The table is empty unless it exists. */
  public record Defined(boolean exists, int id, TypeTable table) {}
}

package io.gridrdd.internal.server;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.EnumConstant;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxFrame;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.TypeLookup;
import io.gridrdd.internal.stored.TypeTable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The PDX types that a page can use: those of the grid, and temporary ones for projected values and
 * OQL rows. A temporary type exists only in its page, under an id that the grid does not use.
 */
public final class PageTypes implements TypeLookup {
  private final TypeLookup grid;
  private final TypeTable local = new TypeTable();
  private final Map<PdxShape, Integer> ids = new HashMap<>();
  private int nextId = -1;

  PageTypes(TypeLookup grid) {
    this.grid = grid;
  }

  /** Returns the id of a temporary type, and assigns one if the type is new to this page. */
  public int localId(PdxShape shape) {
    return ids.computeIfAbsent(
        shape,
        unused -> {
          while (grid.shape(nextId) != null) {
            nextId--;
          }
          local.add(nextId, shape);
          return nextId--;
        });
  }

  /** Builds a PDX value of a temporary type from field names and their stored values. */
  public byte[] record(String className, List<String> names, List<byte[]> values) {
    ByteSink out = new ByteSink();
    PdxFrame frame = new PdxFrame(out, values.size());
    for (byte[] value : values) {
      frame.startVariableField();
      out.write(value);
    }
    frame.finish(localId(shapeOf(className, names)));
    return out.toBytes();
  }

  static PdxShape shapeOf(String className, List<String> names) {
    return new PdxShape(
        className,
        false,
        names.stream().map(name -> new PdxShape.Slot(name, PdxFieldType.OBJECT)).toList());
  }

  @Override
  public @Nullable PdxShape shape(int id) {
    PdxShape shape = local.shape(id);
    return shape != null ? shape : grid.shape(id);
  }

  @Override
  public @Nullable EnumConstant enumConstant(int id) {
    return grid.enumConstant(id);
  }
}

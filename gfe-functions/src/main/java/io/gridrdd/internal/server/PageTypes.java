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
 * The grid's PDX types, and some that exist only in one page, under ids that the grid does not use.
 */
public final class PageTypes implements TypeLookup {
  private final TypeLookup grid;
  private final TypeTable local = new TypeTable();
  private final Map<PdxShape, Integer> ids = new HashMap<>();
  private int nextId = -1;

  PageTypes(TypeLookup grid) {
    this.grid = grid;
  }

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

  /** A PDX value of a local type, from the names of its fields and their stored values. */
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

package io.gridrdd.internal.sql.table;

import io.gridrdd.GridException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.mapping.NameSuggestions;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.TableColumns;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Checks a schema that the user has written. A column that no entry has reads as null, which is
 * right for a field that is yet to come. It is taken for a mistake if the entries have a field of
 * nearly that name, which the schema leaves out.
 */
public final class MisspeltColumns {
  private static final int SAMPLE_SIZE = 200;

  private MisspeltColumns() {}

  public static void check(ResolvedTable resolved) {
    TableSpec declared = resolved.table();
    PlannedRegion region = resolved.region();
    TableColumns columns = declared.columns();
    if (columns.hasWholeValue() || columns.areRaw() || resolved instanceof ResolvedTable.Columns) {
      return;
    }
    List<Column> ofValue =
        columns.all().stream().filter(column -> !TableColumns.isKey(column)).toList();

    Optional<String> mistake;
    if (declared.stored() != null) {
      mistake = mistakeIn(ofValue, declared.stored());
    } else if (resolved instanceof ResolvedTable.RowTable table) {
      mistake = mistakeIn(ofValue, fieldsOf(table.definition()));
    } else {
      // Only a suspicion is worth a pass over the whole region.
      mistake =
          mistakeIn(ofValue, SchemaInference.scanTypes(region, SAMPLE_SIZE))
              .flatMap(suspected -> mistakeIn(ofValue, SchemaInference.scanTypes(region, 0)));
    }
    if (mistake.isPresent()) {
      throw new GridException("Cannot read " + region + " with the given schema: " + mistake.get());
    }
  }

  private static TypeNode fieldsOf(StoredTableDefinition definition) {
    TypeNode row = new TypeNode();
    addFields(definition.columns().all(), row);
    return row;
  }

  private static void addFields(List<Column> columns, TypeNode owner) {
    for (Column column : columns) {
      TypeNode field = owner.addField(owner.fields().size(), column.field().name());
      if (column.type() instanceof StructType) {
        addFields(column.children(), field);
      }
    }
  }

  private static Optional<String> mistakeIn(List<Column> columns, TypeNode owner) {
    List<String> used =
        columns.stream()
            .map(column -> owner.fieldNameFor(column.field().name()))
            .filter(Objects::nonNull)
            .toList();
    List<String> unused =
        owner.fields().keySet().stream().filter(name -> !used.contains(name)).toList();
    return columns.stream()
        .map(column -> mistakeIn(column, owner, unused))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static Optional<String> mistakeIn(Column column, TypeNode owner, List<String> unused) {
    String field = owner.fieldNameFor(column.field().name());
    if (field != null) {
      return mistakeWithin(column, owner.field(field));
    }
    // Any two very short names are near each other.
    return NameSuggestions.nearest(column.name(), unused).stream()
        .filter(near -> Math.max(near.length(), column.name().length()) > 3)
        .findFirst()
        .map(
            near ->
                "no value has the field %s. Did you mean %s? If both are right, add %<s to the schema too."
                    .formatted(column.path(), near));
  }

  private static Optional<String> mistakeWithin(Column column, @Nullable TypeNode stored) {
    if (stored == null) {
      return Optional.empty();
    }
    if (column.type() instanceof ArrayType) {
      return mistakeWithin(column.children().get(0), stored.element(TypeNode.Element.ITEMS));
    }
    return column.type() instanceof MapType
        ? mistakeWithin(column.children().get(1), stored.element(TypeNode.Element.VALUES))
        : mistakeIn(column.children(), stored);
  }
}
